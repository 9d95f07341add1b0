// What changing a selection would do. It takes no lock, so tills go on selling meanwhile.
import { draftChange } from '../../database/commit.js';
import type { Database, Transaction } from '../../database/database.data.js';
import { readLocation } from '../../database/locations.js';
import type { Actor } from '../../http/actor.js';
import { formatMoney } from '../../values/money.js';
import { multiBuyInForce } from '../../values/multi-buy.js';
import { extraKey } from '../columns/columns.js';
import { deriverFor } from '../derive.js';
import { differing } from '../fields.js';
import { recordsWithIds } from '../inventory.db.js';
import { presentMultiBuy } from '../present.js';
import type { StoredRecord } from '../record.js';
import { readerFor, textOf } from '../search/value-index.js';
import type { SelectionChange, SelectionPreview, Side } from './selection.data.js';
import { editorFor, nameOf } from './selection.js';

const EXAMPLES = 5;
/** A missed or stray decimal point moves an amount tenfold at least, and few markdowns go that far. */
const STEEP = 9.99;

function isSteep(before: StoredRecord, after: StoredRecord): boolean {
  return (['regular_price', 'retail', 'cost'] as const).some((field) => {
    const [from, to] = [before[field], after[field]];
    return !!from && to !== null && (to > from * STEEP || from > to * STEEP);
  });
}

function shownKey({ set = {}, adjust }: SelectionChange): string {
  const [field = 'price'] = adjust ? [adjust.field] : Object.keys(set);
  if (field === 'extra') return extraKey(Object.keys(set.extra ?? {})[0] ?? '');
  return field === 'price' || field === 'multi_buy' ? 'regular_price' : field;
}

export function previewChange(
  db: Database,
  locationId: number,
  actor: Actor,
  ids: number[],
  wanted: SelectionChange,
): Promise<SelectionPreview> {
  const key = shownKey(wanted);
  const [, valueOf] = readerFor(key);
  function sideOf(record: StoredRecord): Side {
    const value = valueOf(record);
    return {
      value: value === null ? null : textOf(key, value),
      price: formatMoney(record.price),
      multi_buy: presentMultiBuy(multiBuyInForce(record)),
    };
  }

  return db.snapshot(async (read) => {
    const change = draftChange(db, read as Transaction, await readLocation(read, locationId), 'update');
    const editOne = editorFor(change, actor, wanted);
    const derive = deriverFor(change.location.settings, db.shop, change.at);
    const preview: SelectionPreview = { selected: ids.length, changed: 0, steep: 0, promoted: 0, examples: [] };
    for await (const records of recordsWithIds(read, locationId, ids)) {
      for (const before of records) {
        const after = { ...before, ...editOne(before).after };
        if (!differing(before, after).length) continue;
        Object.assign(after, derive(after));
        const steep = isSteep(before, after);
        preview.changed++;
        if (steep) preview.steep++;
        if (after.price_source === 'promotion' && after.regular_price !== before.regular_price) preview.promoted++;
        if ((steep ? preview.steep : preview.changed) > EXAMPLES) continue;
        const id = db.ids.encode('record', before.id, locationId);
        preview.examples.push({ id, name: nameOf(before), steep, before: sideOf(before), after: sideOf(after) });
      }
    }
    preview.examples = preview.examples.sort((a, b) => Number(b.steep) - Number(a.steep)).slice(0, EXAMPLES);
    return preview;
  });
}
