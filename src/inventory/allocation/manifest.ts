// What a load should hold. Allocating, checking in and sell-through all read it here.
import type { Knex } from 'knex';
import type { ChangesetKind } from '../../database/commit.js';
import type { Quantity } from '../../values/quantity.js';
import { statementOf, unitsStated } from '../../values/statement.js';
import { codesOf } from '../codes.js';
import { BATCH, recordsInBatches } from '../inventory.db.js';
import { STORED_FIELDS, type StoredRecord } from '../record.js';
import { stepsSince, type LaterStep } from '../since.js';

export interface ManifestLine {
  record: StoredRecord;
  /** 0 for a record that is not on the manifest. */
  expected: Quantity;
  /** A count took it to zero, which deleted it. It was bought all the same. */
  gone: boolean;
}

export interface Manifest {
  lines: ManifestLine[];
  from_file: boolean;
}

async function countedAway(read: Knex, location_id: number, live: StoredRecord[]): Promise<StoredRecord[]> {
  const counts = read('changesets')
    .where({ location_id, kind: 'count', undone_by: null, removed: 1 })
    .select('revision');
  const removed: StoredRecord[] = await read('history')
    .where({ location_id, deleted: 1 })
    .whereIn('superseded_by', counts)
    .whereNotNull('stated')
    .orderBy('superseded_by', 'desc')
    .select(STORED_FIELDS);
  if (!removed.length) return [];
  // A later file may have brought the item back as a new record, which then speaks for it.
  const nameOf = (record: StoredRecord): string | null => codesOf(record)[0]?.key ?? record.description;
  const taken = new Set<unknown>(live.flatMap((record) => [record.id, record.stated !== null && nameOf(record)]));
  return removed.filter((record) => !taken.has(record.id) && !taken.has(nameOf(record)) && taken.add(nameOf(record)));
}

/** The first quantity that a record was given, with the corrections that were typed since. */
function unitsEntered(record: StoredRecord, steps: LaterStep[], underWay?: ChangesetKind): Quantity {
  let units = (steps[0]?.before ?? record).quantity;
  for (const { origin, before, after } of steps) {
    const kind = origin?.kind ?? underWay;
    if (origin?.undone || kind === 'sale' || (units !== null && kind !== 'update')) continue;
    if (after.quantity !== null) units = (units ?? 0) + after.quantity - (before.quantity ?? 0);
  }
  return units ?? 0;
}

/**
 * What vendors' files have stated. Where no file gave a quantity, the records as they were entered stand for the
 * manifest. Within a change, give its kind.
 */
export async function readManifest(read: Knex, locationId: number, underWay?: ChangesetKind): Promise<Manifest> {
  const lines: ManifestLine[] = [];
  const add = (record: StoredRecord, gone: boolean): number =>
    lines.push({ record, expected: Math.max(0, unitsStated(statementOf(record))), gone });
  for await (const records of recordsInBatches(read, locationId)) for (const record of records) add(record, false);
  const live = lines.map(({ record }) => record);
  for (const record of await countedAway(read, locationId, live)) add(record, true);
  if (lines.some(({ expected }) => expected > 0)) return { lines, from_file: true };

  for (let start = 0; start < live.length; start += BATCH) {
    const steps = await stepsSince(read, locationId, live.slice(start, start + BATCH), 0);
    for (const line of lines.slice(start, Math.min(start + BATCH, live.length))) {
      line.expected = Math.max(0, unitsEntered(line.record, steps.get(line.record.id) ?? [], underWay));
    }
  }
  return { lines, from_file: false };
}
