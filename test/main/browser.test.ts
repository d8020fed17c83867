import { once } from 'node:events';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { readReplies } from '../../src-renderer/desk/replies';
import { serveBook, swapbook } from '../support/cli';
import { scratchPath } from '../support/files';

let server, url, token;
beforeAll(async () => {
  server = await serveBook(scratchPath('book.swapbook'));
  url = new URL(server.address);
  token = url.hash.replace('#token=', '');
});
afterAll(() => server.stop());

async function send({ path = '/command', method = 'POST', body = '{"name":"book.status"}', ...headers }) {
  const [response] = await once(
    request({ host: url.hostname, port: url.port, path, method, headers }).end(method === 'POST' ? body : undefined),
    'response',
  );
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

it('listens on 127.0.0.1 and runs a command that has the token', async () => {
  expect(url.hostname).toBe('127.0.0.1');
  const { status, body } = await send({ 'x-swapbook-token': token, origin: url.origin });
  expect([status, JSON.parse(body.trim().split('\n').at(-1)).value.book.trades]).toEqual([200, 0]);
});

it('refuses a command without its token', async () => {
  for (const headers of [
    {},
    { 'x-swapbook-token': 'x'.repeat(token.length) },
    { 'x-swapbook-token': 'é'.repeat(token.length) },
  ])
    expect((await send(headers)).status).toBe(401);
});

it('refuses another origin or host, token or not', async () => {
  for (const headers of [{ origin: 'http://elsewhere.invalid' }, { origin: 'null' }, { host: 'elsewhere.invalid' }])
    expect((await send({ 'x-swapbook-token': token, ...headers })).status).toBe(403);
});

it('refuses what is no command, and goes on serving', async () => {
  expect((await send({ 'x-swapbook-token': token, body: '{' })).status).toBe(400);
  expect((await send({ 'x-swapbook-token': token, body: '{"name":"constructor"}' })).body).toContain(
    'There is no command',
  );
});

it('serves the window under a strict policy, without the token, and no other file', async () => {
  const page = await send({ method: 'GET', path: '/' });
  expect(page.headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self';/);
  expect(page.body).not.toContain(token);
  for (const path of ['/../package.json', '/assets/../../main/cli.cjs', '/assets/..%2f..%2fmain%2fcli.cjs'])
    expect((await send({ method: 'GET', path })).status).toBe(404);
});

it('says so if its port is taken', () => {
  expect(swapbook('serve', '--no-open', '--port', url.port)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('is in use'),
  });
});

it('gives a file in base64, or as its bytes to a caller that accepts them', async () => {
  const body = '{"name":"export.data","input":{"kind":"fixings"}}';
  const inLine = JSON.parse((await send({ 'x-swapbook-token': token, body })).body.trim().split('\n').at(-1)).value;
  const headers = { 'x-swapbook-token': token, accept: 'application/octet-stream' };
  const { value } = await readReplies(await fetch(new URL('/command', url), { method: 'POST', headers, body }));
  const bytes = Buffer.from(await value.bytes.arrayBuffer());
  expect(bytes.toString()).toContain('date,index,fixing');
  expect({ ...value, bytes: bytes.toString('base64') }).toEqual(inLine);
});

it('the window reads a reply however it is cut, and saves no file that broke off', async () => {
  const whole = Buffer.from('{"done":1,"total":2}\n{"value":{"name":"Zürich €","bytes":4}}\n{\n}\n');
  const read = (chunks, progress) => readReplies(new Response(ReadableStream.from(chunks)), progress);
  for (let at = 1; at < whole.length; at++) {
    const reports = [];
    const { value } = await read([whole.subarray(0, at), whole.subarray(at)], (...report) => reports.push(report));
    expect([value.name, await value.bytes.text(), reports]).toEqual(['Zürich €', '{\n}\n', [[1, 2]]]);
    await expect(read([whole.subarray(0, at)])).rejects.toThrow('broke off');
  }
});
