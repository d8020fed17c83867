import type { Shared } from './cells';
import { chartXml, drawingXml } from './chart';
import { packed, Part, prefixed, type Packed } from './part';
import type { SheetWriter } from './sheet';
import { DECLARATION, escaped, excelText, RELATIONSHIPS, SCHEMAS, SPREADSHEET } from './text';
import { zip } from './zip';

export interface PackedSheet {
  name: string;
  content: Packed;
  widths: number[];
  charts: SheetWriter['charts'];
  ownNames: [name: string, refersTo: string][];
}

const OFFICE = 'application/vnd.openxmlformats-officedocument';
const CORE_PROPERTIES = `${SCHEMAS}/package/2006/relationships/metadata/core-properties`;

function relationships(targets: [type: string, target: string][]): Packed {
  const links = targets.map(([type, target], i) => {
    const address = type.includes('/') ? type : `${RELATIONSHIPS}/${type}`;
    return `<Relationship Id="rId${i + 1}" Type="${address}" Target="${target}"/>`;
  });
  return packed(
    `${DECLARATION}<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${links.join('')}</Relationships>`,
  );
}

async function sharedTexts(texts: Shared['texts']): Promise<Packed> {
  const part = new Part();
  for (const text of texts.keys()) {
    part.text(`<si><t${/^\s|\s$|\n/.test(text) ? ' xml:space="preserve"' : ''}>${excelText(text)}</t></si>`);
    if (part.isFull) await part.flush();
  }
  part.ascii('</sst>');
  return prefixed(`${DECLARATION}<sst xmlns="${SPREADSHEET}" uniqueCount="${texts.size}">`, await part.end());
}

function workbookXml(sheets: PackedSheet[], names: Map<string, string>): string {
  const definition = (name: string, refersTo: string, scope = ''): string =>
    `<definedName name="${name}"${scope}${name.endsWith('_FilterDatabase') ? ' hidden="1"' : ''}>${escaped(refersTo)}</definedName>`;
  const defined = [
    ...sheets.flatMap(({ ownNames }, i) => ownNames.map((own) => definition(...own, ` localSheetId="${i}"`))),
    ...[...names].map((each) => definition(...each)),
  ];
  return [
    `${DECLARATION}<workbook xmlns="${SPREADSHEET}" xmlns:r="${RELATIONSHIPS}">`,
    '<workbookPr/><bookViews><workbookView tabRatio="850"/></bookViews><sheets>',
    ...sheets.map(({ name }, i) => `<sheet name="${escaped(name)}" sheetId="${i + 1}" r:id="rId${i + 1}"/>`),
    '</sheets>',
    defined.length > 0 ? `<definedNames>${defined.join('')}</definedNames>` : '',
    // The stored results are Swapbook's. Excel is to show its own, or the checks would prove nothing.
    '<calcPr fullCalcOnLoad="1"/></workbook>',
  ].join('');
}

/** The sheets as an `.xlsx` file, with the parts that name them and tie them together. */
export async function packageOf(
  sheets: PackedSheet[],
  { styles, texts }: Shared,
  names: Map<string, string>,
  author: string,
): Promise<Uint8Array[]> {
  const files = new Map<string, Packed>();
  const types: string[] = [];
  const add = (path: string, type: string, content: Packed | string): void => {
    types.push(`<Override PartName="/${path}" ContentType="${type}+xml"/>`);
    files.set(path, typeof content === 'string' ? packed(content) : content);
  };
  files.set(
    '_rels/.rels',
    relationships([
      ['officeDocument', 'xl/workbook.xml'],
      [CORE_PROPERTIES, 'docProps/core.xml'],
    ]),
  );
  add(
    'docProps/core.xml',
    'application/vnd.openxmlformats-package.core-properties',
    `${DECLARATION}<cp:coreProperties xmlns:cp="${SCHEMAS}/package/2006/metadata/core-properties" xmlns:dc="http://purl.org/dc/elements/1.1/">` +
      `<dc:creator>${escaped(author)}</dc:creator><cp:lastModifiedBy>${escaped(author)}</cp:lastModifiedBy></cp:coreProperties>`,
  );
  add('xl/workbook.xml', `${OFFICE}.spreadsheetml.sheet.main`, workbookXml(sheets, names));
  files.set(
    'xl/_rels/workbook.xml.rels',
    relationships([
      ...sheets.map((_, i): [string, string] => ['worksheet', `worksheets/sheet${i + 1}.xml`]),
      ['styles', 'styles.xml'],
      ['sharedStrings', 'sharedStrings.xml'],
    ]),
  );
  add('xl/styles.xml', `${OFFICE}.spreadsheetml.styles`, styles.xml());
  add('xl/sharedStrings.xml', `${OFFICE}.spreadsheetml.sharedStrings`, await sharedTexts(texts));
  sheets.forEach(({ content, charts, widths }, i) => {
    const n = i + 1;
    add(`xl/worksheets/sheet${n}.xml`, `${OFFICE}.spreadsheetml.worksheet`, content);
    if (charts.length === 0) return;
    files.set(`xl/worksheets/_rels/sheet${n}.xml.rels`, relationships([['drawing', `../drawings/drawing${n}.xml`]]));
    add(`xl/drawings/drawing${n}.xml`, `${OFFICE}.drawing`, drawingXml(charts, widths));
    const before = sheets.slice(0, i).flatMap((sheet) => sheet.charts).length;
    const paths = charts.map((_, k) => `charts/chart${before + k + 1}.xml`);
    files.set(`xl/drawings/_rels/drawing${n}.xml.rels`, relationships(paths.map((path) => ['chart', `../${path}`])));
    charts.forEach(({ plot }, k) => add(`xl/${paths[k]}`, `${OFFICE}.drawingml.chart`, chartXml(plot)));
  });
  const contentTypes =
    `${DECLARATION}<Types xmlns="${SCHEMAS}/package/2006/content-types">` +
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
    `<Default Extension="xml" ContentType="application/xml"/>${types.join('')}</Types>`;
  return zip(new Map([['[Content_Types].xml', packed(contentTypes)], ...files]));
}
