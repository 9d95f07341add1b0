import { setImmediate as breathe } from 'node:timers/promises';
import type { Knex } from 'knex';
import { recordTable } from '../../database/location-tables.js';
import type { Setting } from '../../database/locations.js';
import { recordsWithIds, type StoredRecord } from '../../inventory/index.js';

const BATCH = 1000;

/** The rows whose `column` is past `since`, in batches along the index on that column and the id. */
async function* rowsPast<Column extends string>(
  rows: () => Knex.QueryBuilder,
  column: Column,
  since: number,
): AsyncGenerator<StoredRecord[]> {
  type Row = StoredRecord & Record<Column, number>;
  let last: Row | undefined;
  for (;;) {
    // Two plain ranges, since neither database seeks well on one condition over both columns.
    const rest: Row[] = last
      ? await rows().where(column, last[column]).where('id', '>', last.id).orderBy('id').limit(BATCH)
      : [];
    const batch: Row[] = rest.length
      ? rest
      : await rows()
          .where(column, '>', last?.[column] ?? since)
          .orderBy([column, 'id'])
          .limit(BATCH);
    if (!batch.length) return;
    yield batch;
    last = batch.at(-1);
    await breathe();
  }
}

/** The records that were written after a revision, as they are now. */
export function writtenSince(read: Knex, locationId: number, since: number): AsyncGenerator<StoredRecord[]> {
  return rowsPast(() => read(recordTable(locationId)), 'revision', since);
}

/** Every version that was replaced or deleted after a revision, oldest first. */
export function supersededSince(read: Knex, locationId: number, since: number): AsyncGenerator<StoredRecord[]> {
  return rowsPast(() => read('history').where('location_id', locationId), 'superseded_by', since);
}

/** The records that have any of these keys in the index of codes now, but for those already known. */
export async function* holdersOf(
  read: Knex,
  locationId: number,
  keys: string[],
  known: ReadonlySet<number>,
): AsyncGenerator<StoredRecord[]> {
  for (let start = 0; start < keys.length; start += BATCH) {
    const ids: number[] = await read('codes')
      .whereIn('code', keys.slice(start, start + BATCH))
      .where('location_id', locationId)
      .pluck('record_id');
    yield* recordsWithIds(
      read,
      locationId,
      ids.filter((id) => !known.has(id)),
    );
    await breathe();
  }
}

export async function settingChangedSince<Value>(
  read: Knex,
  locationId: number,
  { name }: Setting<Value>,
  since: number,
): Promise<boolean> {
  const changed: string[] = await read('changesets')
    .where('location_id', locationId)
    .where('revision', '>', since)
    .whereNot('settings', '{}')
    .pluck('settings');
  return changed.some((settings) => name in JSON.parse(settings));
}
