import { sum } from '../../../../src-core/math/lists';
import { labelText } from './text';

/** How many digits of the 10-point font fit between the margins of A4, less a twentieth for a wider font in Calibri's place. */
const ACROSS = { portrait: 97, landscape: 141 };
/** Below 7.5 points figures cannot be read, so a wider sheet takes more pages across. */
const SMALLEST_SCALE = 0.75;
const PORTRAIT_SCALE = 0.9;
const LONGEST_FOOTER = 100;
/** The points between the top and the bottom margin. */
const DOWN = { portrait: 748, landscape: 501 };

/** Rows that should stay on one page: the count of those before them, and their height. */
export interface Block {
  after: number;
  points: number;
}

/** A break before each block that the page's end would cut, unless no page could hold it. */
function breaksXml(blocks: Block[], room: number): string {
  const breaks: string[] = [];
  let used = 0;
  for (const { after, points } of blocks) {
    const breaksHere = used > 0 && used + points > room && points <= room;
    if (breaksHere) breaks.push(`<brk id="${after}" max="16383" man="1"/>`);
    used = (breaksHere ? 0 : used) + points;
  }
  const { length } = breaks;
  return length > 0 ? `<rowBreaks count="${length}" manualBreakCount="${length}">${breaks.join('')}</rowBreaks>` : '';
}

function pagesAcross(widths: number[], repeated: number): number {
  const first = sum(widths.slice(0, repeated));
  let [pages, used] = [1, first];
  for (const width of widths.slice(repeated)) {
    if (used + width > ACROSS.landscape / SMALLEST_SCALE) [pages, used] = [pages + 1, first];
    used += width;
  }
  return pages;
}

/** How columns of these widths are printed, when each page repeats the first few. */
export function pageXml(widths: number[], repeated: number, footer: string, blocks: Block[]): string {
  const orientation = sum(widths) * PORTRAIT_SCALE <= ACROSS.portrait ? 'portrait' : 'landscape';
  const pages = pagesAcross(widths, repeated);
  // The scale is taken a little large, as a font may be narrower than was allowed for.
  const scale = pages > 1 ? 1 : Math.min(1, (1.1 * ACROSS[orientation]) / sum(widths));
  const left = labelText(footer.slice(0, LONGEST_FOOTER).replaceAll('&', '&&'));
  return (
    '<pageMargins left="0.4" right="0.4" top="0.6" bottom="0.7" header="0.3" footer="0.3"/>' +
    `<pageSetup paperSize="9" fitToWidth="${pages}" fitToHeight="0" pageOrder="overThenDown" orientation="${orientation}"/>` +
    `<headerFooter><oddFooter>&amp;L${left}&amp;R&amp;A, page &amp;P of &amp;N</oddFooter></headerFooter>` +
    breaksXml(blocks, DOWN[orientation] / scale)
  );
}
