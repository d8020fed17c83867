import { dispatch } from '../../src-main/desk/desk';
import { Session } from '../../src-main/desk/session';
import { asFile } from './core';
import { MULTI, readText, scratchPath } from './files';

/** The desk on a real book file, in this process. `ask` throws a failure's message. */
export function deskOn(path = scratchPath('book.swapbook')) {
  const session = new Session(path, true);
  async function ask(name, input = {}, progress = () => undefined) {
    const outcome = await dispatch(name, input, { session, progress });
    if (outcome.failure) throw Object.assign(new Error(outcome.failure.message), outcome.failure);
    return Array.isArray(outcome.value?.bytes)
      ? { ...outcome.value, bytes: Buffer.concat(outcome.value.bytes) }
      : outcome.value;
  }
  return {
    path,
    session,
    ask,
    add: (...contents) => ask('import.apply', { files: contents.map((content) => asFile(content)) }),
    value: async (source = {}) => (await ask('valuation.view', { source, json: true })).json,
    rows: async (name, input, table = 0) => (await ask(name, input)).tables[table].rows,
    text: async (name, input) => Buffer.from((await ask(name, input)).bytes).toString(),
  };
}

export async function multiCurrencyDesk() {
  const desk = deskOn();
  await desk.add(
    ...['trades.csv', 'market-2026-09-30.csv', 'market-2026-10-30.csv', 'fixings.csv'].map((name) =>
      readText(MULTI, name),
    ),
  );
  return desk;
}
