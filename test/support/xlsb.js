// Writes the records of an .xlsb workbook, for what SheetJS cannot write: styles, formulas, and very long sheets.
const OFFICE = 'http://schemas.openxmlformats.org';

/** Seven bits to a byte, lowest first. */
const sevens = (value) => (value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...sevens(value >> 7)]);

const writer = (size, write) => (value) => {
  const bytes = Buffer.allocUnsafe(size);
  bytes[write](value);
  return bytes;
};
export const u16 = writer(2, 'writeUInt16LE');
export const i32 = writer(4, 'writeInt32LE');
export const f64 = writer(8, 'writeDoubleLE');
export const text = (value) => Buffer.concat([i32(value.length), Buffer.from(value, 'utf16le')]);

/** Each field is bytes, or one byte as a number. */
export const join = (...fields) => Buffer.concat(fields.map((each) => (each.length >= 0 ? each : Buffer.of(each))));

export function record(type, ...fields) {
  const body = join(...fields);
  return Buffer.concat([Buffer.from([...sevens(type), ...sevens(body.length)]), body]);
}

/** Rows and columns count from 0. */
export const row = (index, flags = 0) => record(0, i32(index), i32(0), u16(300), 0, flags, 0, i32(0));
export const cell = (type, column, style, ...value) => record(type, i32(column), i32(style), ...value);
export const sharedString = (value) => record(0x13, 0, text(value));

export const SHEET = { start: join(record(0x81), record(0x91)), end: join(record(0x92), record(0x82)) };
export const STRINGS = { start: record(0x9f, i32(0), i32(0)), end: record(0xa0) };

/** All the parts of a workbook but its one sheet, `xl/load.bin`, and its strings, `xl/sharedStrings.bin`. */
export function xlsbFrame(styles = join(record(0x269), record(0x2f, Buffer.alloc(16)), record(0x26a))) {
  const links = (targets) =>
    `<Relationships xmlns="${OFFICE}/package/2006/relationships">${Object.entries(targets)
      .map(
        ([id, to]) =>
          `<Relationship Id="${id}" Type="${OFFICE}/officeDocument/2006/relationships/${id}" Target="${to}"/>`,
      )
      .join('')}</Relationships>`;
  const types = {
    workbook: 'sheet.binary.macroEnabled.main',
    load: 'worksheet',
    sharedStrings: 'sharedStrings',
    styles: 'styles',
  };
  const typed = Object.entries(types).map(
    ([part, type]) => `<Override PartName="/xl/${part}.bin" ContentType="application/vnd.ms-excel.${type}"/>`,
  );
  return {
    '[Content_Types].xml': `<Types xmlns="${OFFICE}/package/2006/content-types">${typed.join('')}</Types>`,
    '_rels/.rels': links({ officeDocument: 'xl/workbook.bin' }),
    'xl/_rels/workbook.bin.rels': links({
      worksheet: 'load.bin',
      sharedStrings: 'sharedStrings.bin',
      styles: 'styles.bin',
    }),
    'xl/workbook.bin': join(
      record(0x83),
      record(0x8f),
      record(0x9c, i32(0), i32(1), text('worksheet'), text('Load')),
      record(0x90),
      record(0x84),
    ),
    'xl/styles.bin': join(record(0x116), styles, record(0x117)),
  };
}
