import { isUtf8 } from 'node:buffer';
import { Refusal } from '../../../src-core/refusal';
import { Ambiguity } from '../../layouts/cells/questions';

const CODE_PAGES = [
  'windows-1252',
  'windows-1250',
  'windows-1251',
  'windows-1254',
  'shift_jis',
  'gbk',
  'big5',
  'cp949',
];

export interface Decoded {
  text: string;
  /** Set when the encoding was inferred, not marked. */
  note?: string;
}

function utf16Of(bytes: Buffer): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const start = bytes.subarray(0, 200);
  const zerosAt = (parity: number): number =>
    start.filter((byte, i) => i % 2 === parity && byte === 0).length / start.length;
  if (Math.abs(zerosAt(0) - zerosAt(1)) < 0.3) return undefined;
  return zerosAt(1) > zerosAt(0) ? 'utf-16le' : 'utf-16be';
}

/** A file's text. Unmarked text that is not UTF-8 is read as Western European only if it looks it. */
export async function decode(bytes: Buffer, chosen?: string): Promise<Decoded> {
  const utf16 = utf16Of(bytes);
  if (utf16) return { text: new TextDecoder(utf16).decode(bytes) };
  if (isUtf8(bytes)) return { text: new TextDecoder().decode(bytes) };
  const { default: iconv } = await import('iconv-lite');
  const start = bytes.toString('latin1', 0, 4096);
  if (start.split('\0').length > 10) throw new Refusal('This is not a text file, a workbook or a confirmation.');
  const encoding = chosen ?? /^<\?xml[^>]*encoding=["'](?!utf-8)([\w-]+)/i.exec(start)?.[1];
  if (encoding !== undefined) {
    const name: string = encoding;
    if (!iconv.encodingExists(encoding)) throw new Refusal(`"${name}" is not a known encoding.`);
    return { text: iconv.decode(bytes, encoding) };
  }

  // Runs of valid UTF-8 stay so, which also mends a UTF-8 file with a stray byte in it.
  const text = bytes.toString('latin1').replace(/[\x80-\xff]+/g, (run) => {
    const part = Buffer.from(run, 'latin1');
    return isUtf8(part) ? part.toString('utf8') : iconv.decode(part, 'windows-1252');
  });
  const foreign = /[À-ÿ]{3}|[\ufffd¡-¢¤¦¨ª¬¯³¶¸¹¼-¿ƒ†‡ˆ‰‹›˜ðþÐÞý]|\p{L}[£¥]\p{L}|[^\0-\x7f]{4}/u.exec(text);
  if (!foreign)
    return { text: text.replace(/^\ufeff/, ''), note: 'The text is not UTF-8 and was read as Windows-1252.' };
  const row = text.slice(0, foreign.index).split(/\r\n?|\n/).length;
  const message = `The text in row ${row} is neither UTF-8 nor Western European, and the file does not name its encoding.`;
  throw new Ambiguity(message, { option: 'encoding', choices: CODE_PAGES });
}
