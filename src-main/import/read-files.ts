import type { Rulebook } from '../../src-core/conventions/rulebook';
import { Refusal, type Progress } from '../../src-core/refusal';
import { checkFileSize } from '../contract/limits';
import type { ReadOptions } from '../layouts/cells/questions';
import type { Sheet } from '../layouts/cells/text';
import type { ImportMemory } from '../store/import-memory';
import { readBare } from './formats/bare';
import { decode } from './formats/decode';
import { readDelimited } from './formats/delimited';
import { findXmlPublication } from './publishers/publications';
import { readSheets } from './read-sheets';
import { Reading, type FileKind } from './reading';
import { reconcile, sortOut } from './reconcile';
import { stemOf } from './remembering';

export interface InputFile {
  name: string;
  bytes: Uint8Array;
  /** What it must hold. Without it, each sheet is recognised. */
  kind?: FileKind;
}

/** A file's sheets, or its text if it is XML of another kind than a workbook. */
export async function openFile(file: InputFile, reading: Reading): Promise<Sheet[] | string> {
  checkFileSize(file.bytes.length);
  const bytes = Buffer.from(file.bytes.buffer, file.bytes.byteOffset, file.bytes.length);
  let workbook: Buffer | string = bytes;
  if (!['504b0304', 'd0cf11e0'].includes(bytes.toString('hex', 0, 4))) {
    const bare = readBare(file.name, bytes);
    if (bare) return [bare];
    const remembered = reading.memory.sheets.find(
      (sheet) => sheet.file === stemOf(file.name) && sheet.options.encoding,
    );
    const { text, note } = await decode(bytes, reading.options.encoding ?? remembered?.options.encoding);
    if (note) reading.note(file.name, note);
    if (!/^\s*<[?!a-z]/i.test(text.slice(0, 1000))) return [readDelimited(file.name, text)];
    if (!/<(html|table|Workbook)\b/i.test(text.slice(0, 2000))) return text;
    workbook = text;
  }
  const { sheets, hidden } = (await import('./formats/workbook')).readWorkbook(file.name, workbook);
  if (hidden.length > 0) reading.note(file.name, `Hidden sheets were not read: ${hidden.join(', ')}.`);
  return sheets;
}

async function readFile(file: InputFile, reading: Reading): Promise<void> {
  const content = await openFile(file, reading);
  if (typeof content !== 'string') return readSheets(file, content, reading);
  const root = (await import('./formats/xml')).parseXml(content);
  const publication = findXmlPublication(file.name, root, reading);
  if (publication && file.kind === 'trades') throw new Refusal(`The file holds ${publication.kind}, not trades.`);
  if (publication) return publication.read();
  if (file.kind && file.kind !== 'trades')
    throw new Refusal(`XML is read as a trade confirmation, not as ${file.kind}.`);
  (await import('./fpml/confirmation')).readConfirmation(file.name, root, reading);
}

/** The one reader behind every import and every file flag. What cannot be read is in the result's problems. */
export async function readFiles(
  files: InputFile[],
  rules: Rulebook,
  options: ReadOptions = {},
  progress?: Progress,
  memory?: ImportMemory,
): Promise<Reading> {
  const reading = new Reading(rules, options, progress, memory);
  for (const file of files) {
    const before = { count: reading.count, quotes: reading.quotes.length, fixings: reading.fixings.length };
    try {
      await readFile(file, reading);
      sortOut(reading, before, file.kind);
      if (reading.count > before.count || reading.problems.length > 0) continue;
      if (file.kind === 'fixings') reading.note(file.name, 'It holds no fixings.');
      else
        throw new Refusal(
          [
            'The file has headings but no rows that can be read.',
            ...reading.notes.filter((note) => note.startsWith(file.name)),
          ].join('\n'),
        );
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      reading.refuse({ file: file.name }, error);
    }
  }
  for (const name of options.sheets ?? []) {
    if (
      reading.sheets.some(({ subject, title }) =>
        [subject, title].some((own) => own.toLowerCase() === name.toLowerCase()),
      )
    )
      continue;
    const titles = reading.sheets.map(({ title }) => title).join(', ');
    reading.refuse({ file: files[0].name }, `There is no sheet "${name}" to pick${titles ? ` among ${titles}` : ''}.`);
  }
  reconcile(reading);
  return reading;
}
