import { parentPort } from 'node:worker_threads';
import { limitYoungHeap } from '../machine/v8-tuning';
import { fileIn } from './command';
import { Cancelled, dispatch } from './desk';
import type { Job, JobReply } from './host';
import { line } from './reply-line';
import { Session } from './session';

const REPORT_EVERY_MS = 100;
const session = new Session(undefined, true);
let queue = Promise.resolve();

/** A buffer this large is a reply's own, and changes threads without a copy. */
const LARGE = 1 << 20;

function movable({ reply }: JobReply): ArrayBuffer[] {
  const pieces = ['line' in reply ? reply.line : (fileIn(reply)?.bytes ?? [])].flat();
  const buffers = new Set(pieces.map(({ buffer }) => buffer));
  return [...buffers].filter(
    (buffer): buffer is ArrayBuffer => buffer instanceof ArrayBuffer && buffer.byteLength >= LARGE,
  );
}

async function work({ id, name, input, bookPath, cancelled, writes }: Job): Promise<void> {
  const send = (message: JobReply): void => parentPort?.postMessage(message, movable(message));
  let reported = performance.now();
  const progress = (done: number, total: number): void => {
    if (Atomics.load(cancelled, 0)) throw new Cancelled();
    limitYoungHeap();
    if (performance.now() - reported < REPORT_EVERY_MS) return;
    reported = performance.now();
    send({ id, reply: { done, total } });
  };
  session.path = bookPath;
  const outcome = await dispatch(name, input, { session, progress });
  const reply = writes && !fileIn(outcome) ? { line: new TextEncoder().encode(line(outcome)) } : outcome;
  send({ id, reply, switchedTo: session.path === bookPath ? undefined : session.path });
}

parentPort?.on('message', (job: Job) => void (queue = queue.then(() => work(job))));
