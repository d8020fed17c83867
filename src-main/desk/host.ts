import { Worker } from 'node:worker_threads';
import type { Progress } from '../../src-core/refusal';
import type { Outcome, Reply } from '../contract/protocol';
import { productPath } from '../machine/environment';
import { limitOldHeap } from '../machine/v8-tuning';

export interface Job {
  id: number;
  name: string;
  input: unknown;
  bookPath: string;
  /** Shared memory, which a busy worker can read between two steps. */
  cancelled: Int32Array;
  /** Whether an outcome that is no file is wanted as `Written`. */
  writes: boolean;
}

/** An outcome's line of JSON. It changes threads at a fraction of the memory that a large view's copy takes. */
export interface Written {
  line: Uint8Array;
}

type Call = Pick<Job, 'name' | 'input' | 'writes'>;

export interface JobReply {
  id: number;
  reply: Reply | Written;
  /** The book that the command opened. */
  switchedTo?: string;
}

/** Commands that may take long. They have a thread of their own, so that the ticket and the lists never wait for them. */
const HEAVY =
  /^(valuation|close|journals|risk|tools|report|import|export)\.|^book\.verify$|^hedges\.(view|history)$|^credit\.(?!ofTicket)/;

/** More room for new objects makes no command faster. */
const resourceLimits = { maxYoungGenerationSizeMb: 12 };

interface Lane {
  worker: Worker;
  waiting: Map<number, { job: Job; hear: (reply: Reply | Written) => void }>;
}

/** Runs the desk's commands in worker threads, for a shell that must stay responsive. */
export class DeskHost {
  private readonly lanes = new Map<boolean, Lane>();
  private jobs = 0;
  private restoring: Promise<unknown> = Promise.resolve();

  constructor(
    public bookPath: string,
    private readonly onBookChange?: (path: string) => void,
  ) {}

  private lane(isHeavy: boolean): Lane {
    const existing = this.lanes.get(isHeavy);
    if (existing) return existing;
    limitOldHeap();
    const lane: Lane = {
      worker: new Worker(productPath('out', 'main', 'worker.cjs'), { resourceLimits }),
      waiting: new Map(),
    };
    lane.worker.on('message', ({ id, reply, switchedTo }: JobReply) => {
      if (switchedTo) {
        this.bookPath = switchedTo;
        this.onBookChange?.(switchedTo);
      }
      lane.waiting.get(id)?.hear(reply);
    });
    let cause = 'it was closed';
    lane.worker.on('error', (error) => (cause = String(error)));
    lane.worker.on('exit', () => {
      this.lanes.delete(isHeavy);
      for (const { hear } of lane.waiting.values())
        hear({ failure: { kind: 'defect', message: `The calculation stopped: ${cause}` } });
    });
    this.lanes.set(isHeavy, lane);
    return lane;
  }

  run(name: string, input: unknown, progress?: Progress, signal?: AbortSignal): Promise<Outcome> {
    return this.start({ name, input, writes: false }, progress, signal) as Promise<Outcome>;
  }

  runWritten(name: string, input: unknown, progress?: Progress, signal?: AbortSignal): Promise<Outcome | Written> {
    return this.start({ name, input, writes: true }, progress, signal);
  }

  private start(call: Call, progress?: Progress, signal?: AbortSignal): Promise<Outcome | Written> {
    const isRestore = call.name === 'book.restore';
    const outcome = this.restoring.then(async () => {
      if (isRestore) await this.releaseBook();
      return this.send(this.lane(HEAVY.test(call.name)), call, progress, signal);
    });
    if (isRestore) this.restoring = outcome;
    return outcome;
  }

  /** The long work stops and lets go of the book, since Windows replaces no file that is open. */
  private async releaseBook(): Promise<void> {
    const heavy = this.lanes.get(true);
    if (!heavy) return;
    for (const { job } of heavy.waiting.values()) Atomics.store(job.cancelled, 0, 1);
    await this.send(heavy, { name: 'book.close', input: {}, writes: false });
  }

  private send(
    { worker, waiting }: Lane,
    call: Call,
    progress?: Progress,
    signal?: AbortSignal,
  ): Promise<Outcome | Written> {
    const job: Job = {
      ...call,
      id: ++this.jobs,
      bookPath: this.bookPath,
      cancelled: new Int32Array(new SharedArrayBuffer(4)),
    };
    if (signal?.aborted) Atomics.store(job.cancelled, 0, 1);
    signal?.addEventListener('abort', () => Atomics.store(job.cancelled, 0, 1));
    return new Promise((resolve) => {
      const hear = (reply: Reply | Written): void => {
        if ('done' in reply) return progress?.(reply.done, reply.total);
        waiting.delete(job.id);
        resolve(reply);
      };
      waiting.set(job.id, { job, hear });
      worker.postMessage(job);
    });
  }

  async close(): Promise<void> {
    await Promise.all([...this.lanes.values()].map(({ worker }) => worker.terminate()));
  }
}
