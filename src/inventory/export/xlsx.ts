// exceljs's streaming writer does not wait for a slow reader, so a large download would pile up in memory.
// A plain sheet is little enough XML to write here.
import { Readable, type PassThrough } from 'node:stream';
import { ZipFile } from 'yazl';
import { columnLetter } from '../../values/column-letter.js';
import type { Table } from './export.data.js';
import { STAMP_SHEET } from './stamp.js';

/** Excel's last row, less the header. */
export const MOST_XLSX_RECORDS = 1_048_575;

const XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';
const STYLE = { text: 1, header: 2 };

function relationships(...targets: [type: string, target: string][]): string {
  const each = targets.map(
    ([type, target], index) =>
      `<Relationship Id="rId${index + 1}" Type="${SCHEMAS}/officeDocument/2006/relationships/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${each.join('')}</Relationships>`;
}

// Format 49 is Text: a barcode stays text even when somebody edits its cell.
const STYLES = `<styleSheet ${MAIN}>
    <fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
    <fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
    <borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
    <cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
    <cellXfs count="3"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>
    <xf numFmtId="49" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>
    <xf numFmtId="49" fontId="1" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/></cellXfs></styleSheet>`;

/** Sheets after the first are hidden. */
function partsFor(sheets: string[]): Record<string, string> {
  const files = sheets.map((_, at) => `worksheets/sheet${at + 1}.xml`);
  const types = files.map((file) => `<Override PartName="/xl/${file}" ContentType="${TYPE}.worksheet+xml"/>`);
  const listed = sheets.map(
    (name, at) => `<sheet name="${name}" sheetId="${at + 1}"${at ? ' state="hidden"' : ''} r:id="rId${at + 1}"/>`,
  );
  return {
    '[Content_Types].xml': `<Types xmlns="${SCHEMAS}/package/2006/content-types">
    <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
    <Default Extension="xml" ContentType="application/xml"/>
    <Override PartName="/xl/workbook.xml" ContentType="${TYPE}.sheet.main+xml"/>
    <Override PartName="/xl/styles.xml" ContentType="${TYPE}.styles+xml"/>${types.join('')}</Types>`,
    '_rels/.rels': relationships(['officeDocument', 'xl/workbook.xml']),
    'xl/_rels/workbook.xml.rels': relationships(...files.map((file): [string, string] => ['worksheet', file]), [
      'styles',
      'styles.xml',
    ]),
    'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${SCHEMAS}/officeDocument/2006/relationships">
    <sheets>${listed.join('')}</sheets></workbook>`,
    'xl/styles.xml': STYLES,
  };
}

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

/** What XML cannot hold is written _xHHHH_, and so is an underscore that would look like the start of that. */
function escapeText(text: string): string {
  return text.replace(
    /[&<>\uFFFE\uFFFF]|[^\t\n -\uFFFF]|_(?=x[\dA-Fa-f]{4}_)/g,
    (character) => ENTITIES[character] ?? `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  );
}

async function* sheetOf({ columns, batches }: Table): AsyncGenerator<string> {
  const letters = columns.map((_, index) => columnLetter(index));
  let number = 0;
  function rowOf(values: (string | null)[]): string {
    const style = ++number === 1 ? STYLE.header : STYLE.text;
    const cells = values.map((value, index) => {
      if (value === null) return '';
      if (number > 1 && columns[index]?.numeric) return `<c r="${letters[index]}${number}"><v>${value}</v></c>`;
      return `<c r="${letters[index]}${number}" s="${style}" t="inlineStr"><is><t xml:space="preserve">${escapeText(value)}</t></is></c>`;
    });
    return `<row r="${number}">${cells.join('')}</row>`;
  }
  const frozen =
    '<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" state="frozen"/></sheetView></sheetViews>';
  const widths = columns.map(
    ({ width }, index) => `<col min="${index + 1}" max="${index + 1}" width="${width}" customWidth="1"/>`,
  );
  yield `${XML}<worksheet ${MAIN}>${frozen}<cols>${widths.join('')}</cols><sheetData>${rowOf(columns.map(({ header }) => header))}`;
  for await (const rows of batches) yield rows.map(rowOf).join('');
  yield '</sheetData></worksheet>';
}

export async function* xlsxOf(table: Table, sheetName: string, stamp?: string): AsyncGenerator<Buffer> {
  const zip = new ZipFile();
  const output = zip.outputStream as PassThrough;
  const sheet = Readable.from(sheetOf(table), { objectMode: false }).on('error', (error) => output.destroy(error));
  const parts = partsFor(stamp ? [sheetName, STAMP_SHEET] : [sheetName]);
  if (stamp) {
    const row = `<row r="1"><c r="A1" t="inlineStr"><is><t>${escapeText(stamp)}</t></is></c></row>`;
    parts['xl/worksheets/sheet2.xml'] = `<worksheet ${MAIN}><sheetData>${row}</sheetData></worksheet>`;
  }
  for (const [name, xml] of Object.entries(parts)) zip.addBuffer(Buffer.from(XML + xml), name);
  zip.addReadStream(sheet, 'xl/worksheets/sheet1.xml', { compressionLevel: 3 });
  zip.end();
  try {
    yield* output;
  } finally {
    sheet.destroy();
  }
}
