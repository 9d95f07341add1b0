import { readFile } from 'node:fs/promises';
import type { ReadLimits, ReadOptions, Workbook } from '../read.data.js';
import { unknownSheet } from '../refusals.js';
import { keptGrid, type Grid } from './cache.js';
import { gridOf } from './grid.js';
import { readPages } from './pages.js';
import { checkStreams } from './streams.js';

const SHEET = 'Sheet1';
const BATCH_ROWS = 1000;

async function readGrid(bytes: Buffer, limits: ReadLimits): Promise<Grid> {
  checkStreams(bytes);
  const { count, pages, pictured } = await readPages(new Uint8Array(bytes), limits);
  const which = pictured.length > 1 ? `Pages ${pictured.join(', ')} are pictures` : `Page ${pictured[0]} is a picture`;
  const notes = pictured.length > 0 ? [`${which} with no text. Any items there were not read.`] : [];
  return { ...gridOf(pages, limits), pages: count, notes };
}

/** A PDF is a workbook of one sheet, whose cells are all text. */
export async function openPdf(path: string, options: ReadOptions): Promise<Workbook> {
  const bytes = await readFile(path);
  const { rows, frame, notes } = await keptGrid(bytes, options, () => readGrid(bytes, options.limits));
  return {
    format: 'pdf',
    encoding: null,
    delimiter: null,
    sheets: [{ name: SHEET, hidden: false }],
    notes,
    async *rows(sheet, onProgress) {
      if (sheet !== SHEET) throw unknownSheet(sheet);
      for (let start = 0; start < rows.length; start += BATCH_ROWS) {
        yield rows.slice(start, start + BATCH_ROWS).map((row) => ({ ...row, cells: [...row.cells] }));
        onProgress?.(Math.min(1, (start + BATCH_ROWS) / rows.length));
      }
    },
    frame: async () => structuredClone(frame),
    pdf: () => bytes,
    close: async () => {},
  };
}
