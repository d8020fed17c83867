import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import * as z from 'zod';
import { sum } from '../../src-core/math/lists';
import { Refusal } from '../../src-core/refusal';
import { LIMITS } from '../contract/limits';
import { RAW_BYTES, TOKEN_HEADER, type Outcome } from '../contract/protocol';
import { fileIn, type FileBytes, type OutputFile } from '../desk/command';
import type { DeskHost, Written } from '../desk/host';
import { line, TOO_LARGE } from '../desk/reply-line';
import { windowFile } from '../desk/window-files';
import { errorCode } from '../machine/file-errors';

const HOST = '127.0.0.1';
/** Room for the largest file in base64. */
const LARGEST_REQUEST = 1.5 * LIMITS.fileBytes;
/** In base64, it is near the longest text that a browser holds. */
const LARGEST_FILE = 400e6;
/** Whole groups of three bytes, so that the pieces join up. */
const PIECE = 3 << 14;
const call = z.object({ name: z.string(), input: z.unknown().optional() });

export interface BrowserShell {
  /** With the token. */
  address: string;
  close(): Promise<void>;
}

function refuse(response: ServerResponse, status: number, message: string): void {
  response
    .writeHead(status, { 'content-type': 'application/json', connection: 'close' })
    .end(line({ failure: { kind: 'usage', message } }));
}

function parseCall(body: string): z.infer<typeof call> | undefined {
  try {
    return call.parse(JSON.parse(body));
  } catch {
    return undefined;
  }
}

/** The line of a file's outcome. Its bytes follow it if the caller `takesRaw`, and otherwise stand in it in base64. */
function* fileLine({ bytes, ...rest }: OutputFile<FileBytes>, takesRaw: boolean): Generator<string | Uint8Array> {
  const pieces = [bytes].flat();
  const size = sum(pieces.map(({ length }) => length));
  if (takesRaw) yield* [line({ value: { ...rest, bytes: size } }), ...pieces];
  else if (size > LARGEST_FILE) yield line(TOO_LARGE);
  else {
    const file = Buffer.concat(pieces);
    yield JSON.stringify({ value: { ...rest, bytes: '' } }).slice(0, -'"}}'.length);
    for (let at = 0; at < size; at += PIECE) yield file.toString('base64', at, at + PIECE);
    yield '"}}\n';
  }
}

function lastLine(outcome: Outcome | Written, takesRaw: boolean): Iterable<string | Uint8Array> {
  if ('line' in outcome) return [outcome.line];
  const file = fileIn(outcome);
  return file ? fileLine(file, takesRaw) : [line(outcome)];
}

/** Replies in lines of JSON: progress, then the outcome. Closing the connection cancels the command. */
async function runCommand(request: IncomingMessage, response: ServerResponse, desk: DeskHost): Promise<void> {
  const length = Number(request.headers['content-length']);
  if (!(length <= LARGEST_REQUEST))
    return refuse(response, 413, 'The request is too large, or does not state its length.');
  const parsed = parseCall(await text(request));
  if (!parsed) return refuse(response, 400, 'The request is not a command.');
  const cancel = new AbortController();
  response.on('close', () => cancel.abort());
  response.writeHead(200, {
    'content-type': 'application/x-ndjson',
    'cache-control': 'no-store',
    'x-content-type-options': 'nosniff',
  });

  const progress = (done: number, total: number): void => void response.write(line({ done, total }));
  const outcome = await desk.runWritten(parsed.name, parsed.input, progress, cancel.signal);
  await pipeline(lastLine(outcome, request.headers.accept === RAW_BYTES), response);
}

/** Serves the desk to this machine alone, and to no page but its own. */
export async function serve(desk: DeskHost, port = 0): Promise<BrowserShell> {
  const token = randomBytes(24).toString('base64url');
  const hasToken = (given: unknown): boolean =>
    typeof given === 'string' &&
    Buffer.byteLength(given) === token.length &&
    timingSafeEqual(Buffer.from(given), Buffer.from(token));
  const ownHost = (): string => `${HOST}:${(server.address() as AddressInfo).port}`;

  async function respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { host, origin } = request.headers;
    if (host !== ownHost() || (origin !== undefined && origin !== `http://${host}`))
      return refuse(response, 403, 'The request comes from another origin.');
    const [path] = (request.url ?? '').split('?');
    if (request.method === 'GET') {
      const { status, headers, body } = await windowFile(path);
      return void response.writeHead(status, headers).end(body);
    }
    if (!hasToken(request.headers[TOKEN_HEADER]))
      return refuse(response, 401, 'This page lacks the desk’s token. Open the full address that Swapbook printed.');
    if (request.method !== 'POST' || path !== '/command')
      return refuse(response, 404, 'Commands are posted to /command.');
    await runCommand(request, response, desk);
  }

  const server = createServer((request, response) => void respond(request, response).catch(() => response.destroy()));
  try {
    await once(server.listen(port, HOST), 'listening');
  } catch (error) {
    throw ['EADDRINUSE', 'EACCES'].includes(errorCode(error))
      ? new Refusal(`Port ${port} is in use or closed to you. Choose another with --port.`)
      : error;
  }
  return {
    address: `http://${ownHost()}/#token=${token}`,
    async close() {
      server.close();
      server.closeAllConnections();
      await desk.close();
    },
  };
}
