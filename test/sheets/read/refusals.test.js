import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { Problem } from '../../../dist/values/problem.js';
import { SHEET_FORMATS, sheetjs, spreadsheetBytes, zipBytes } from '../../support/spreadsheets.js';
import { assertRefused, odsParts, read, tableOf, xlsxOf, xlsxParts } from './reading.js';

const LIST = Array.from({ length: 120 }, (_, n) => [`K${n}`, `Crème "${n}", boxed`, n + 0.25]);
const ONE_CELL = '<row><c><v>7.45</v></c></row>';
const hex = (text) => Buffer.from(text, 'hex');

function container(streams) {
  const { CFB } = sheetjs();
  const file = CFB.utils.cfb_new();
  for (const [name, content] of Object.entries(streams)) CFB.utils.cfb_add(file, `/${name}`, Buffer.from(content));
  return Buffer.from(CFB.write(file, { type: 'buffer' }));
}

function workbookStream() {
  const { CFB } = sheetjs();
  return Buffer.from(CFB.find(CFB.read(spreadsheetBytes('xls', LIST), { type: 'buffer' }), '/Workbook').content);
}

describe('refusing a file that cannot be read', () => {
  for (const [name, bytes] of [
    ['a picture \\(PNG', () => hex('89504e470d0a1a0a')],
    ['a picture \\(JPEG', () => hex('ffd8ffe00010')],
    ['a Word document', () => zipBytes({ 'word/document.xml': '<document/>' })],
    ['a Word document,', () => container({ WordDocument: 'text' })],
    ['an Apple Numbers', () => zipBytes({ 'Index/Document.iwa': 'data' })],
    ['an OpenDocument text', () => zipBytes(odsParts('', { type: 'text' }))],
    ['a zip archive', () => zipBytes({ 'photo.png': hex('89504e470d0a1a0a') })],
    ['a gzip archive', () => gzipSync('K7,3')],
    ['a web page with no table', () => '<!DOCTYPE html><html><body>Please sign in</body></html>'],
    ['an XML document', () => '<?xml version="1.0"?><items/>'],
    ['JSON', () => '[{"sku": "K7"}]'],
    ['of an unknown kind', () => createHash('shake256', { outputLength: 3000 }).digest()],
  ]) {
    it(`says that it is ${name.replace(/\\\(|,/, '')}`, () => {
      return assertRefused(bytes(), 415, 'unsupported_format', new RegExp(`is ${name}`));
    });
  }

  for (const [format, bytes] of Object.entries({
    xlsx: () => container({ EncryptionInfo: 'key', EncryptedPackage: 'secret' }),
    ods: () => zipBytes(odsParts('', { manifest: '<m:encryption-data/>' })),
    xls() {
      const stream = workbookStream();
      const afterFirstRecord = 4 + stream.readUInt16LE(2);
      const filePass = hex('2f000600000012345678');
      return container({
        Workbook: Buffer.concat([stream.subarray(0, afterFirstRecord), filePass, stream.subarray(afterFirstRecord)]),
      });
    },
  })) {
    it(`says that an .${format} file is password-protected`, () => {
      return assertRefused(bytes(), 422, 'password_protected', /save a copy without/);
    });
  }

  it('says that a file is empty', async () => {
    for (const text of ['', '\ufeff', ' \r\n\r\n']) await assertRefused(text, 422, 'empty_file');
  });

  for (const format of SHEET_FORMATS.filter((each) => each !== 'csv')) {
    it(`never takes part of a cut ${format} file for the whole`, async () => {
      const bytes = spreadsheetBytes(format, LIST);
      for (const share of [0.2, 0.35, 0.5, 0.65, 0.8, 0.95]) {
        await assertRefused(bytes.subarray(0, bytes.length * share), 422, 'damaged_file', /cut short/);
      }
    });
  }

  it('refuses .xls records that stop early, in a container or bare', async () => {
    const stream = workbookStream();
    const cut = stream.subarray(0, stream.length * 0.8);
    assert.deepEqual(await tableOf(stream), LIST);
    for (const bytes of [cut, container({ Workbook: cut })]) await assertRefused(bytes, 422, 'damaged_file');
  });

  it('refuses a sound zip whose sheet stops early, or refers to a missing text', async () => {
    const parts = xlsxParts(ONE_CELL);
    const cut = zipBytes({ ...parts, 'xl/load.xml': `<worksheet><sheetData>${ONE_CELL}` });
    await assertRefused(cut, 422, 'damaged_file', /stops before its end/);
    await assertRefused(xlsxOf('<row><c t="s"><v>4</v></c></row>'), 422, 'damaged_file', /does not hold/);
  });

  for (const part of ['xl/load.xml', 'xl/texts.xml']) {
    it(`refuses a workbook whose ${part} fails its checksum`, () => {
      const parts = xlsxParts('<row><c t="s"><v>0</v></c></row>', { strings: '<si><t>7.45</t></si>' });
      const bytes = zipBytes({ ...parts, [part]: { content: parts[part], checksum: 1 } });
      return assertRefused(bytes, 422, 'damaged_file', /checksum/);
    });
  }
});

describe('the limits on a file', () => {
  for (const format of SHEET_FORMATS) {
    it(`hold for ${format}, to the last row, column and character`, async () => {
      const bytes = spreadsheetBytes(format, LIST);
      const limits = { maxRows: 120, maxColumns: 3, maxCellLength: 18 };
      assert.equal((await tableOf(bytes, { limits })).length, 120);
      await assertRefused(bytes, 413, 'too_many_rows', /119 rows/, { limits: { maxRows: 119 } });
      await assertRefused(bytes, 413, 'too_many_columns', /Row 1 .* 2 columns/, { limits: { maxColumns: 2 } });
      await assertRefused(bytes, 413, 'cell_too_long', /Row 101 /, { limits: { maxCellLength: 17 } });
    });
  }

  it('do not count cells that are only formatted', async () => {
    const bytes = xlsxOf('<row><c><v>1</v></c><c r="XFD1" s="0"/></row><row r="1048576"><c s="0"/></row>');
    assert.deepEqual(await tableOf(bytes, { limits: { maxRows: 5 } }), [[1]]);
  });

  it('stop a zip by the size that it states', () => {
    const bytes = zipBytes({ ...xlsxParts(''), 'xl/load.xml': { content: 'x', size: 4e9 } });
    return assertRefused(bytes, 413, 'unpacked_too_large', /2,048 MB/);
  });

  it('stop a zip that understates its size', () => {
    const lie = { content: Buffer.alloc(4e6, ' '), size: 100 };
    const xlsb = { 'xl/workbook.bin': lie };
    return Promise.all(
      [{ ...xlsxParts(''), 'xl/load.xml': lie }, xlsb].map((parts) =>
        assertRefused(zipBytes(parts), 422, 'damaged_file', /more than the size it states/),
      ),
    );
  });

  it('stop a row that never ends', async () => {
    const filler = 'x'.repeat(40e6);
    await assertRefused(xlsxOf(`<row><c t="str"><v>${filler}`), 413, 'unpacked_too_large', /One row/);
    await assertRefused(`K7,${filler}`, 413, 'cell_too_long');
  });

  it('expand no entities that a file defines', () => {
    const sheet = `<!DOCTYPE w [<!ENTITY a "aaaa">]><worksheet><sheetData><row><c t="str"><v>&a;</v></c></row></sheetData></worksheet>`;
    return assertRefused(zipBytes({ ...xlsxParts(''), 'xl/load.xml': sheet }), 422, 'damaged_file');
  });
});

describe('a file with random damage', () => {
  const fragment = fc.constantFrom(...'<>/"=&,\n\0-9', '', '<!', '99999999999', '<row>', '</c>', '\xff\xfe');
  const edits = fc.array(fc.tuple(fc.noBias(fc.nat()), fc.nat(9), fragment), { minLength: 1, maxLength: 4 });
  const mutate = (bytes, changes) =>
    changes.reduce((before, [place, removed, added]) => {
      const at = place % (before.length + 1);
      return Buffer.concat([before.subarray(0, at), Buffer.from(added, 'latin1'), before.subarray(at + removed)]);
    }, bytes);

  const endsWell = (bytes) =>
    read(bytes).then(
      ({ rows }) => {
        rows.forEach(({ number, cells }, index) => {
          assert.ok(Number.isInteger(number) && number > (rows[index - 1]?.number ?? 0));
          assert.ok([...cells].every((cell) => typeof cell === 'string' || Number.isFinite(cell)));
        });
      },
      (error) => assert.ok(error instanceof Problem && error.status < 500, error.stack),
    );
  const runs = { seed: 1421, numRuns: Number(process.env.MUTATIONS ?? 80) };
  const sample = [...LIST.slice(0, 4), [{ value: 742, format: '00000' }, true]];

  for (const format of SHEET_FORMATS.filter((each) => each !== 'xls')) {
    it(`ends in rows or a refusal, as ${format}`, () => {
      const bytes = spreadsheetBytes(format, sample);
      return fc.assert(
        fc.asyncProperty(edits, (changes) => endsWell(mutate(bytes, changes))),
        runs,
      );
    });
  }

  for (const [format, names] of Object.entries({
    xlsx: ['xl/worksheets/sheet1.xml', 'xl/sharedStrings.xml', 'xl/workbook.xml', 'xl/styles.xml'],
    ods: ['content.xml'],
  })) {
    it(`ends in rows or a refusal when the XML inside a sound ${format} zip is damaged`, () => {
      const { FullPaths, FileIndex } = sheetjs().CFB.read(spreadsheetBytes(format, sample), { type: 'buffer' });
      const files = FullPaths.map((path, index) => [path.replace('Root Entry/', ''), FileIndex[index].content]);
      const parts = Object.fromEntries(files.filter(([, content]) => content?.length));
      return fc.assert(
        fc.asyncProperty(fc.constantFrom(...names), edits, (name, changes) =>
          endsWell(zipBytes({ ...parts, [name]: mutate(parts[name], changes) })),
        ),
        { ...runs, numRuns: runs.numRuns * 3 },
      );
    });
  }
});
