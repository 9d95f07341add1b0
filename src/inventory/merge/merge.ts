import type { Knex } from 'knex';
import { bulkFor } from '../../database/bulk.js';
import type { Change } from '../../database/commit.js';
import type { Bulk, Database, SqlValue } from '../../database/database.data.js';
import { recordTable } from '../../database/location-tables.js';
import type { Location } from '../../database/locations.js';
import { textKey } from '../../values/text.js';
import { followManifest } from '../allocation/index.js';
import { CODE_COLUMNS, CODE_KIND, codesOf, type Code } from '../codes.js';
import { addExtraColumns } from '../columns/columns.js';
import { rederive, settingsWithVendorMap, takeUpVendorMap } from '../foreign-departments/index.js';
import { BATCH } from '../inventory.db.js';
import { STORED_FIELDS } from '../record.js';
import { writeRecords, type Edit } from '../write.js';
import type { Merge, MergeCounts, Version } from './merge.data.js';
import { diffWithShares } from './shares.js';
import type { Stage } from './stage.js';

const CODE_BATCH = 10_000;
const VALUE_FIELDS = STORED_FIELDS.slice(2, -1) as (keyof Version)[];

/** The ids of new records, by the number of their first staged item, and their SKUs. */
interface Added {
  ids: Int32Array;
  skuKeys: (string | null)[];
  /** Of the few that have other codes than their item's, and are in neither list. */
  codes: Code[];
}

/** In key order, the index is written page by page, where any other order would touch a page for every code. */
async function indexAdded(
  bulk: Bulk,
  location: Location,
  stage: Stage,
  added: Added,
  onBatch: () => void,
): Promise<void> {
  let rows: SqlValue[][] = [];
  async function flush(): Promise<void> {
    await bulk.insert('codes', CODE_COLUMNS, rows);
    rows = [];
    onBatch();
  }

  for (const key of [...stage.byBarcode.keys()].sort()) {
    const id = added.ids[stage.byBarcode.get(key) as number];
    if (id && rows.push([key, location.id, CODE_KIND.barcode, id]) === CODE_BATCH) await flush();
  }
  const skus = added.skuKeys as string[];
  const order: number[] = [];
  for (const [offset, key] of added.skuKeys.entries()) if (key !== null) order.push(offset);
  order.sort((a, b) => ((skus[a] as string) < (skus[b] as string) ? -1 : skus[a] === skus[b] ? 0 : 1));
  const firstId = location.last_record_id - skus.length + 1;
  for (const offset of order) {
    if (rows.push([skus[offset] as string, location.id, CODE_KIND.sku, firstId + offset]) === CODE_BATCH) await flush();
  }
  for (const { key, kind, recordId } of added.codes) {
    if (rows.push([key, location.id, kind, recordId]) === CODE_BATCH) await flush();
  }
  await flush();
}

/** Finds what `mergeStage` would do, within a snapshot. A null location is one that does not exist yet. */
export async function previewStage(
  db: Database,
  read: Knex,
  location: Location | null,
  merge: Merge,
): Promise<MergeCounts> {
  const mapped = location && { ...location, settings: await settingsWithVendorMap(read, location) };
  return diffWithShares({ read, bulk: await bulkFor(db, read), location: mapped }, merge);
}

/**
 * Writes what `diff` finds. New records skip the ordinary write path: they have no history, and `diff` has shown
 * under the lock that their codes are free.
 */
export async function mergeStage(change: Change, merge: Merge): Promise<MergeCounts> {
  const { db, trx, location, revision } = change;
  const { stage, observer } = merge;
  const added: Added = { ids: new Int32Array(stage.leaders.length), skuKeys: [], codes: [] };
  const bulk = await bulkFor(db, trx);
  const stamp = merge.exported?.stamp;
  change.details.mode = merge.exported ? 'export' : merge.rules.mode;
  if (stamp) Object.assign(change.details, { exported_at: stamp.revision, export_id: stamp.id });
  const remapped = await takeUpVendorMap(change);

  const edits: Edit[] = [];
  async function writeEdits(): Promise<void> {
    await bulk.settle();
    await writeRecords(change, edits.splice(0), { vetted: true });
  }

  const counts = await diffWithShares({ read: trx, bulk, location }, merge, async (outcomes, indexes) => {
    const rows: SqlValue[][] = [];
    for (const [position, outcome] of outcomes.entries()) {
      const { before, after, statement } = outcome;
      if (before || outcome.id || !after) {
        edits.push(outcome);
        continue;
      }
      const id = ++location.last_record_id;
      const plain = statement === undefined && after.substitutes === null;
      if (plain) added.ids[indexes[position] as number] = id;
      else added.codes.push(...codesOf({ ...after, id }));
      added.skuKeys.push(plain && after.sku !== null ? textKey(after.sku) : null);
      const row: SqlValue[] = [id, revision];
      for (const field of VALUE_FIELDS) row.push(after[field]);
      row.push(change.at);
      rows.push(row);
    }
    if (rows.length) await bulk.insert(recordTable(location.id), STORED_FIELDS, rows);
    if (edits.length >= BATCH) await writeEdits();
  });

  change.counts.added += added.skuKeys.length;
  if (counts.added) await indexAdded(bulk, location, stage, added, () => observer.progress(1));
  await writeEdits();
  // Keeping ours settles a conflict for good, so it is a changeset that can be undone even if no value moves.
  if (counts.conflicts && change.restated) change.noteworthy = true;
  if (remapped) await rederive(change);
  followManifest(change);
  const extraNames = [...stage.extraNames].flatMap(([name, used]) => (used ? [name] : []));
  if (counts.added || counts.updated) addExtraColumns(change, extraNames);
  return counts;
}
