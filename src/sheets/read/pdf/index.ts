import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { LRUCache } from 'lru-cache';

import type { Frame, ReadLimits, Row, Workbook } from '../read.data.js';
import { unknownSheet } from '../refusals.js';
import { gridOf } from './grid.js';
import { readPages } from './pages.js';
import { checkStreams } from './streams.js';

const SHEET = 'Sheet1';
const BATCH_ROWS = 1000;

interface Grid {
  rows: Row[];
  frame: Frame;
  notes: string[];
}

/** No row is known until every page is read, and one import opens its file for each look, preview and apply. */
const grids = new LRUCache<string, Grid>({ maxSize: 100_000, sizeCalculation: ({ rows }) => rows.length + 1 });

async function readGrid(bytes: Buffer, limits: ReadLimits): Promise<Grid> {
  checkStreams(bytes);
  const { pages, pictured } = await readPages(new Uint8Array(bytes), limits);
  const which = pictured.length > 1 ? `Pages ${pictured.join(', ')} are pictures` : `Page ${pictured[0]} is a picture`;
  const notes = pictured.length > 0 ? [`${which} with no text. Any items there were not read.`] : [];
  return { ...gridOf(pages, limits), notes };
}

/** A PDF is a workbook of one sheet, whose cells are all text. */
export async function openPdf(path: string, limits: ReadLimits): Promise<Workbook> {
  const bytes = await readFile(path);
  const key = createHash('sha256').update(bytes).update(JSON.stringify(limits)).digest('hex');
  const grid = grids.get(key) ?? (await readGrid(bytes, limits));
  grids.set(key, grid);
  const { rows, frame, notes } = grid;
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
