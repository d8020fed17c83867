import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import * as z from 'zod';
import { Refusal } from '../../src-core/refusal';
import type { OutputFile } from '../desk/command';
import type { DeskHost } from '../desk/host';
import { TOKEN_HEADER, type Reply } from '../desk/protocol';
import { windowFile } from '../desk/window-files';
import { LIMITS } from '../import/limits';
import { errorCode, isTooLongForText } from '../machine/file-errors';

const HOST = '127.0.0.1';
/** Room for the largest file in base64. */
const LARGEST_REQUEST = 1.5 * LIMITS.fileBytes;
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

/** A reply as a line of JSON, with a file's bytes in base64. */
function line(reply: Reply): string {
  try {
    const value = 'value' in reply ? (reply.value as Partial<OutputFile> | undefined) : undefined;
    const bytes = value?.bytes && Buffer.from(value.bytes).toString('base64');
    return `${JSON.stringify(bytes === undefined ? reply : { value: { ...value, bytes } })}\n`;
  } catch (error) {
    if (!isTooLongForText(error)) throw error;
    return line({
      failure: { kind: 'refusal', message: 'The result is too large for a browser. Make it on the command line.' },
    });
  }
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

  response.end(
    line(
      await desk.run(parsed.name, parsed.input, (done, total) => response.write(line({ done, total })), cancel.signal),
    ),
  );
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
