import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { tablePdf } from '../../support/pdfs.js';
import { read, trimmed } from './reading.js';

const MANIFEST = parse(readFileSync(new URL('../../../examples/closeout-manifest.csv', import.meta.url))).filter(
  (row, at) => at === 0 || /^\d+\.\d\d$/.test(row[7]),
);
const columns = (...picked) => MANIFEST.map((row) => picked.map((at) => row[at].trim()));
/** Blanks some cells under the header. */
const sparse = (table, blank) =>
  table.map((row, at) => row.map((cell, column) => (at && blank(at, column) ? '' : cell)));

const TABLES = {
  whole: columns(0, 1, 2, 3, 4, 5, 6, 7, 8),
  'names and prices': columns(3, 7),
  'names first': columns(3, 1, 5, 6, 7),
  'with gaps': sparse(columns(2, 3, 5, 6, 7), (row, column) => column > 1 && (row * 7 + column * 3) % 5 === 0),
  'cost or retail': sparse(columns(1, 3, 6, 7), (row, column) => column === 2 + (row % 2)),
};

const one = fc.constantFrom;
const layouts = fc.record({
  font: one('Helvetica', 'Times', 'Courier'),
  size: one(8, 6, 11),
  rules: one('none', 'rows', 'grid', 'stripes'),
  text: one('left', 'centre'),
  figures: one('right', 'left', 'centre'),
  header: one('as cells', 'left', 'centre'),
  valign: one('top', 'middle', 'bottom'),
  wrapAt: one(100, 14, 9),
  padding: one(0.25, 0.1, 0.6),
  sign: one('none', 'close', 'far', 'after'),
  order: one('cell', 'line', 'column'),
  lists: one(1, 2, 3),
  rowsPerList: one(40, 25, 12),
  turn: one(0, 90, 180, 270),
  turnStated: fc.boolean(),
  boldHeader: fc.boolean(),
  headerRepeats: fc.boolean(),
  furniture: fc.boolean(),
});

describe('the example manifest, printed to PDF', () => {
  it('comes back cell for cell in any layout, with nothing in doubt', async () => {
    const property = fc.asyncProperty(one(...Object.keys(TABLES)), layouts, async (name, layout) => {
      const [header, ...items] = TABLES[name];
      const { rows } = await read(await tablePdf(TABLES[name], layout));
      const cells = rows.map((row) => row.cells.map((cell) => cell.replace(/^\$ ?| €$/, '')));
      const isHeader = (row) => row.join() === header.join();
      const title = cells.splice(0, cells.findIndex(isHeader) + 1).slice(0, -1);
      assert.deepEqual(
        title.flat().join(' ').replace(/ +/g, ' ').trim(),
        layout.furniture ? 'Harbor Wholesale Spring list 2026' : '',
      );
      const body = cells.filter((row) => !isHeader(row));
      // On a single page, nothing shows that a footer is one.
      if (layout.furniture && rows.at(-1).page === 1 && /Prices may change/.test(body.at(-1))) body.pop();
      assert.deepEqual(body, trimmed(items));
      assert.deepEqual(
        rows.filter(({ doubt }) => doubt),
        [],
      );
    });
    await fc.assert(property, {
      seed: Number(process.env.PDF_SEED ?? 18),
      numRuns: Number(process.env.PDF_RUNS ?? 60),
    });
  });
});
