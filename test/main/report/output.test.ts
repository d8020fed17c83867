import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { jsonLine } from '../../../src-main/cli/print';
import { formatNumber } from '../../../src-main/contract/format';
import { Streamed } from '../../../src-main/contract/streamed';
import { holdingsOf } from '../../../src-main/desk/holdings';
import { Session } from '../../../src-main/desk/session';
import { LIMITS } from '../../../src-main/contract/limits';
import { readBare } from '../../../src-main/import/formats/bare';
import { readDelimited } from '../../../src-main/import/formats/delimited';
import { asFile } from '../../support/core';
import { expectToTheCent } from '../../support/expect';
import { MULTI, readText, scratchPath } from '../../support/files';
import { seeded } from '../../support/generate';
import { runJson } from '../../support/in-process';

it('streamed JSON is what JSON.stringify gives, each time that it is read', () => {
  const items = Array.from({ length: 9000 }, (_, i) => ({ i, text: '"é\n', none: undefined }));
  const json = { none: undefined, 'a"': 1, empty: new Streamed(() => []), items: new Streamed(() => items), last: [] };
  const expected = `${JSON.stringify({ ...json, empty: [], items })}\n`;
  expect([...jsonLine(json)].length).toBeGreaterThan(2);
  expect([[...jsonLine(json)].join(''), [...jsonLine(json)].join('')]).toEqual([expected, expected]);
});

it('cash flows stream to a file and to the terminal alike, with the credit adjustments', async () => {
  const [book, out] = [scratchPath('example.swapbook'), scratchPath('flows.json')];
  await runJson('example', '--db', book);
  const printed = await runJson('value', '--db', book, '--cashflows', '--out', out);
  expect(JSON.parse(readFileSync(out, 'utf8'))).toEqual(printed);
  expect(printed.trades[0].cva).toBeGreaterThan(0);
  for (const { value, cashflows } of printed.trades.flatMap(({ legs }) => legs))
    expectToTheCent(
      cashflows.reduce((total, flow) => total + flow.presentValue, 0),
      value,
    );
});

it('the same files are read once, and others afresh', async () => {
  const context = { session: new Session(undefined), progress: () => undefined };
  const text = readText(MULTI, 'market-2026-09-30.csv');
  const of = (content, more) => holdingsOf({ files: [asFile(content)], ...more }, context);
  const first = await of(text);
  expect(await of(text)).toBe(first);
  expect((await of(text, { read: { decimal: 'point' } })).key).not.toBe(first.key);
  const changed = await of(text.replace('1.1518', '1.1519'));
  expect(changed.key).not.toBe(first.key);
  expect(changed.quotesOn('2026-09-30').map(({ quote }) => quote)).toContain(1.1519);
});

it('numbers are rounded and grouped as Intl does it', () => {
  const { between, whole } = seeded(4);
  const random = Array.from({ length: 3000 }, () => +(between(-1, 1) * 10 ** whole(-6, 18)).toPrecision(whole(1, 17)));
  for (const decimals of [0, 2, 5, 12]) {
    const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
    const intl = new Intl.NumberFormat('en-US', { ...digits, signDisplay: 'negative' });
    const values = [...random, 0, -0, 1.005, -0.004, -0.005, 999.996, 2.5, 1e21, NaN, -Infinity];
    expect(values.map((value) => formatNumber(value, decimals))).toEqual(
      values.map((value) => intl.format(value).replace('-', '−')),
    );
  }
});

it('text that needs no cleaning splits into the cells that the full reader finds', () => {
  const { pick, whole } = seeded(6);
  let bareCount = 0;
  for (let i = 0; i < 6000; i++) {
    const pieces = [
      'a',
      'ab',
      'b c',
      '1',
      ',',
      ',',
      ',',
      ';',
      '\n',
      '\n',
      '\r\n',
      '\r',
      ' ',
      '\t',
      "'=",
      '"',
      'é',
      '|',
      '\x7f',
      '',
    ];
    const head = pick(['x,y\n1,2\n3,4\n', 'x;y\r\n1;2\r\n', 'x\ty\n', 'x|y|z\n1|2\n', 'sep=;\n', '\n']);
    const text = head + Array.from({ length: whole(0, 9) }, () => pick(pieces)).join('');
    const bare = readBare('t', Buffer.from(pick(['', '\ufeff']) + text));
    if (!bare) continue;
    bareCount++;
    const full = readDelimited('t', text);
    expect(bare).toEqual(full);
  }
  expect(bareCount).toBeGreaterThan(500);
});

it('text at the limits of a row splits as the full reader has it, and past them is left to that to refuse', () => {
  const rowOf = (cells) => `x,y\n${Array(cells).fill('1').join(',')}\n2,3\n`;
  const widest = rowOf(LIMITS.columns);
  expect(readBare('t', Buffer.from(widest))).toEqual(readDelimited('t', widest));
  for (const text of [rowOf(LIMITS.columns + 1), `x,y\n1,${'2'.repeat(LIMITS.lineLength)}\n`]) {
    expect(readBare('t', Buffer.from(text))).toBeUndefined();
    expect(() => readDelimited('t', text)).toThrow(/Row 2 is (wider|longer) than the limit/);
  }
});

it.each(['\n', '\r\n'])('a long file with lines that end in %j splits alike, wherever it is cut off', (newline) => {
  const { pick, whole } = seeded(7);
  const cell = () => pick(['', 'EUR', 'Alder Bank of the North', String(whole(0, 1e9))]);
  const lines = Array.from({ length: 6000 }, () => Array.from({ length: whole(1, 7) }, cell).join(',') + newline);
  const first = lines.join('').indexOf('\n', 1 << 16) + 1;
  for (const length of [first - newline.length, first, Infinity]) {
    const text = lines.join('').slice(0, length);
    expect(readBare('t', Buffer.from(text))).toEqual(readDelimited('t', text));
  }
  expect(readBare('t', Buffer.from(`${lines.join('')} late,1${newline}`))).toBeUndefined();
});
