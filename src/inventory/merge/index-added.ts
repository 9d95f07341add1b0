// Enters new records in the code index. In key order it is written page by page, where any other order would touch a
// page for every code.
import type { Bulk, SqlValue } from '../../database/database.data.js';
import { CODE_COLUMNS, CODE_KIND, type Code } from '../codes.js';
import type { Stage } from './stage.js';

const BATCH = 10_000;
/** At seven bits each, these leave a double room for the place of any key. */
const RANKED_CHARACTERS = 4;
const PLACES = 2 ** 25;

/** The codes of the records that a merge adds. */
export interface Added {
  count: number;
  /** By the number of a record's first staged item: its id, if it has just that item's codes. */
  ids: Int32Array;
  /** The codes of the other records. */
  others: Code[];
}

function rankOf(key: string, from: number): number {
  let rank = 0;
  for (let at = from; at < from + RANKED_CHARACTERS; at++)
    rank = rank * 128 + (at < key.length ? Math.min(key.charCodeAt(at), 127) : 0);
  return rank;
}

/**
 * Sorts places by their keys, a few characters at a time: numbers are sorted natively, in a fraction of the time that
 * comparing texts takes. Letters beyond ASCII count as alike, which costs the index little.
 */
function sortByKey(places: Float64Array, keys: string[], from = 0): void {
  for (let at = 0; at < places.length; at++) {
    const place = places[at] as number;
    places[at] = rankOf(keys[place] as string, from) * PLACES + place;
  }
  places.sort();
  for (let start = 0, end = 0; start < places.length; start = end) {
    const rank = Math.floor((places[start] as number) / PLACES) * PLACES;
    for (; end < places.length && (places[end] as number) < rank + PLACES; end++)
      places[end] = (places[end] as number) - rank;
    if (rank > 0 && end - start > 1) sortByKey(places.subarray(start, end), keys, from + RANKED_CHARACTERS);
  }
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
    const order = new Float64Array(keys.length).map((_, place) => place);
    sortByKey(order, keys);
    for (let start = 0; start < order.length; start += BATCH) {
      const rows: SqlValue[][] = [];
      for (const place of order.subarray(start, start + BATCH))
        rows.push([keys[place] as string, locationId, kind, ids[place] as number]);
      await bulk.insert('codes', CODE_COLUMNS, rows);
      onBatch();
    }
  }
}
