// Made-up manifests of any length, 12 columns wide. They are written once, and kept in the system's temporary folder.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { createWriteStream, existsSync, mkdirSync, readFileSync, renameSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import yazl from 'yazl';
import { checkDigit } from '../../dist/values/barcode.js';
import * as binary from '../../test/support/xlsb.js';
import { seconds } from './measure.js';

export const HEADERS =
  'UPC,SKU,Description,Department,Category,Qty,Unit Cost,Unit Retail,Ext. Retail,Brand,Pallet,Condition'.split(',');
const COLOURS = 'Red Navy Sage Black White Amber Teal Grey Ivory Plum Coral'.split(' ');
const MATERIALS = 'cotton steel bamboo glass ceramic oak wool copper linen'.split(' ');
const THINGS = 'kettle towel lamp basket skillet blanket mug frame planter hammer puzzle leash candle'.split(' ');
const DEPARTMENTS = 'Kitchen Home Toys Hardware Garden Pet Grocery Apparel'.split(' ');
const BRANDS = 'Alder Birchway Corvid Dunmore Elmstead Fenwick Garnet'.split(' ');
const CONDITIONS = ['New', 'Shelf pull', 'Open box'];
const XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const OFFICE = 'http://schemas.openxmlformats.org';

const pick = (words, index) => words[index % words.length];

/** The barcode of item `index`, from 0. They are all different, and in no order, as in a real manifest. */
export function barcodeOf(index) {
  const body = String(10_000_000_000 + ((index * 2_654_435_761) % 79_999_999_999));
  return body + checkDigit(body);
}

function itemRow(index, repriced) {
  const cents = 199 + ((index * 7919) % 9800);
  const retail = repriced && index % 10 === 0 ? cents + 50 : cents;
  const quantity = 1 + (index % 24);
  return [
    Number(barcodeOf(index)),
    `K${String((index * 7_368_787) % 99_999_989).padStart(8, '0')}`,
    `${pick(COLOURS, index)} ${pick(MATERIALS, index)} ${pick(THINGS, index)}, model ${index.toString(36).toUpperCase()}`,
    pick(DEPARTMENTS, index),
    `${pick(THINGS, index)}s`,
    quantity,
    Math.round(cents * 0.22) / 100,
    retail / 100,
    (retail * quantity) / 100,
    pick(BRANDS, index),
    `P-${1 + Math.floor(index / 400)}`,
    pick(CONDITIONS, index),
  ];
}

function* inChunks(count, piece, join = (texts) => texts.join('')) {
  for (let start = 0; start < count; start += 1000) {
    yield join(Array.from({ length: Math.min(1000, count - start) }, (_, at) => piece(start + at)));
  }
}

/** Parts are read one after another, so the strings are complete when their turn comes. */
function zipped(parts) {
  const zip = new yazl.ZipFile();
  for (const [name, part] of Object.entries(parts)) {
    if (part.next) zip.addReadStream(Readable.from(part, { objectMode: false }), name);
    else zip.addBuffer(Buffer.from(part), name);
  }
  zip.end();
  return zip.outputStream;
}

function csv(count, rowAt) {
  const quoted = (cell) => (String(cell).includes(',') ? `"${cell}"` : cell);
  return Readable.from(inChunks(count, (at) => `${rowAt(at).map(quoted).join()}\r\n`));
}

/** As Excel writes it: shared strings, and a reference on every cell. */
function xlsx(count, rowAt) {
  const strings = new Map();
  function cell(value, reference) {
    if (typeof value === 'number') return `<c r="${reference}"><v>${value}</v></c>`;
    if (!strings.has(value)) strings.set(value, strings.size);
    return `<c r="${reference}" t="s"><v>${strings.get(value)}</v></c>`;
  }
  function* sheet() {
    yield `${XML}<worksheet xmlns="${OFFICE}/spreadsheetml/2006/main"><dimension ref="A1:L${count}"/><sheetData>`;
    const cells = (at) => rowAt(at).map((value, column) => cell(value, String.fromCharCode(65 + column) + (at + 1)));
    yield* inChunks(count, (at) => `<row r="${at + 1}">${cells(at).join('')}</row>`);
    yield '</sheetData></worksheet>';
  }
  function* sharedStrings() {
    const texts = [...strings.keys()];
    yield `${XML}<sst xmlns="${OFFICE}/spreadsheetml/2006/main" uniqueCount="${texts.length}">`;
    yield* inChunks(texts.length, (at) => `<si><t>${texts[at]}</t></si>`);
    yield '</sst>';
  }
  const links = (targets) =>
    `<Relationships xmlns="${OFFICE}/package/2006/relationships">${Object.entries(targets)
      .map(
        ([type, to]) =>
          `<Relationship Id="${type}" Type="${OFFICE}/officeDocument/2006/relationships/${type}" Target="${to}"/>`,
      )
      .join('')}</Relationships>`;
  const typed = (part, type) =>
    `<Override PartName="/xl/${part}.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`;
  const parts = {
    '[Content_Types].xml': `<Types xmlns="${OFFICE}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>${typed('workbook', 'sheet.main')}${typed('worksheets/sheet1', 'worksheet')}${typed('sharedStrings', 'sharedStrings')}</Types>`,
    '_rels/.rels': links({ officeDocument: 'xl/workbook.xml' }),
    'xl/_rels/workbook.xml.rels': links({ worksheet: 'worksheets/sheet1.xml', sharedStrings: 'sharedStrings.xml' }),
    'xl/workbook.xml': `<workbook xmlns="${OFFICE}/spreadsheetml/2006/main" xmlns:r="${OFFICE}/officeDocument/2006/relationships"><sheets><sheet name="Manifest" sheetId="1" r:id="worksheet"/></sheets></workbook>`,
  };
  for (const name in parts) parts[name] = XML + parts[name];
  return zipped({ ...parts, 'xl/worksheets/sheet1.xml': sheet(), 'xl/sharedStrings.xml': sharedStrings() });
}

function xlsb(count, rowAt) {
  const strings = new Map();
  function cell(value, column) {
    if (typeof value === 'number') return binary.cell(5, column, 0, binary.f64(value));
    if (!strings.has(value)) strings.set(value, strings.size);
    return binary.cell(7, column, 0, binary.i32(strings.get(value)));
  }
  function* sheet() {
    yield binary.SHEET.start;
    yield* inChunks(count, (at) => Buffer.concat([binary.row(at), ...rowAt(at).map(cell)]), Buffer.concat);
    yield binary.SHEET.end;
  }
  function* sharedStrings() {
    const texts = [...strings.keys()];
    yield binary.STRINGS.start;
    yield* inChunks(texts.length, (at) => binary.sharedString(texts[at]), Buffer.concat);
    yield binary.STRINGS.end;
  }
  return zipped({ ...binary.xlsbFrame(), 'xl/load.bin': sheet(), 'xl/sharedStrings.bin': sharedStrings() });
}

/** The path of a manifest in `xlsx`, `xlsb` or `csv`. `repriced` changes a tenth of the prices. */
export async function manifestFile(format, items, { repriced = false } = {}) {
  const version = createHash('sha256')
    .update(readFileSync(import.meta.filename))
    .digest('hex')
    .slice(0, 8);
  const folder = join(tmpdir(), 'pricebook-bench', version);
  const path = join(folder, `manifest-${items}${repriced ? '-repriced' : ''}.${format}`);
  if (existsSync(path)) return path;
  mkdirSync(folder, { recursive: true });
  const rowAt = (at) => (at ? itemRow(at - 1, repriced) : HEADERS);
  await pipeline({ csv, xlsx, xlsb }[format](items + 1, rowAt), createWriteStream(`${path}.${process.pid}`));
  renameSync(`${path}.${process.pid}`, path);
  return path;
}

/** Uploads and applies a file. Answers with the seconds from the first byte to the commit, once the counts are as `expected`. */
export async function importManifest(service, location, path, expected = {}) {
  const bytes = readFileSync(path);
  let reply;
  const taken = await seconds(async () => (reply = await service.importFile(location, bytes, {}, basename(path))));
  assert.equal(reply.status, 200, reply.text.slice(0, 500));
  assert.deepEqual(reply.body.counts, { ...reply.body.counts, rejected: 0, ...expected });
  return taken;
}

/** The id of a new location that holds a manifest of this many items. */
export async function stockedLocation(service, items) {
  const location = await service.newLocation();
  await importManifest(service, location, await manifestFile('csv', items), { added: items });
  return location;
}
