// Enters new records in the code index. In key order it is written page by page, where any other order would touch a
// page for every code.
import type { Bulk, SqlValue } from '../../database/database.data.js';
import { CODE_COLUMNS, CODE_KIND, type Code } from '../codes.js';
import type { Stage } from './stage.js';

const BATCH = 10_000;
/** At seven bits each, a double holds so many characters exactly. */
const RANKED_CHARACTERS = 7;

/** The codes of the records that a merge adds. */
export interface Added {
  count: number;
  /** By the number of a record's first staged item: its id, if it has just that item's codes. */
  ids: Int32Array;
  /** The codes of the other records. */
  others: Code[];
}

function rankOf(key: string): number {
  let rank = 0;
  for (let at = 0; at < RANKED_CHARACTERS; at++)
    rank = rank * 128 + (at < key.length ? Math.min(key.charCodeAt(at), 127) : 0);
  return rank;
}

/** The places of the keys, sorted. Comparing their starts as numbers takes a third of the time of comparing texts. */
function inOrder(keys: string[]): number[] {
  const ranks = keys.map(rankOf);
  const byText = (a: number, b: number): number => ((keys[a] as string) < (keys[b] as string) ? -1 : 1);
  return keys.map((_, at) => at).sort((a, b) => (ranks[a] as number) - (ranks[b] as number) || byText(a, b));
}

export async function indexAdded(
  bulk: Bulk,
  locationId: number,
  stage: Stage,
  added: Added,
  onBatch: () => void,
): Promise<void> {
  for (const kind of Object.values(CODE_KIND)) {
    const [keys, ids]: [string[], number[]] = [[], []];
    const list = (key: string | null, id: number | undefined): void => {
      if (key === null || !id) return;
      keys.push(key);
      ids.push(id);
    };
    if (kind === CODE_KIND.barcode) stage.byBarcode.forEach((leader, key) => list(key, added.ids[leader]));
    if (kind === CODE_KIND.sku) stage.skuKeys.forEach((key, index) => list(key, added.ids[index]));
    for (const code of added.others) if (code.kind === kind) list(code.key, code.recordId);
    const order = inOrder(keys);
    for (let start = 0; start < order.length; start += BATCH) {
      const rows = order.slice(start, start + BATCH).map((at) => [keys[at], locationId, kind, ids[at]] as SqlValue[]);
      await bulk.insert('codes', CODE_COLUMNS, rows);
      onBatch();
    }
  }
}
