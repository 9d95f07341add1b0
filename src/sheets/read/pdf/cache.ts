// No row of a PDF is known until every page is read, and an import opens its file for each look, preview and apply, in
// whichever thread is free. So a long PDF's grid is kept as a draft, until the sweep takes it.
import { createHash, randomBytes } from 'node:crypto';
import { readFile, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { DRAFT, type Frame, type ReadOptions, type Row } from '../read.data.js';

/** Fewer are read again in a moment. */
const FEWEST_PAGES = 8;

export interface Grid {
  pages: number;
  rows: Row[];
  frame: Frame;
  notes: string[];
}

export async function keptGrid(
  bytes: Buffer,
  { limits, drafts }: ReadOptions,
  read: () => Promise<Grid>,
): Promise<Grid> {
  if (!drafts) return read();
  const draft = (name: string): string => join(drafts, name + DRAFT);
  const place = draft(createHash('sha256').update(bytes).update(JSON.stringify(limits)).digest('hex'));
  const kept = await readFile(place)
    .then((stored): Grid => deserialize(stored))
    .catch(() => null);
  if (kept) return kept;
  const grid = await read();
  if (grid.pages >= FEWEST_PAGES) {
    const unfinished = draft(randomBytes(16).toString('hex'));
    // If it cannot be kept, it is only read again.
    await writeFile(unfinished, serialize(grid))
      .then(() => rename(unfinished, place))
      .catch(() => {});
  }
  return grid;
}
