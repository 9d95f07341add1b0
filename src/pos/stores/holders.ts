// Finds the records that have a code in any of a store's locations, through the one index of codes.
import type { Knex } from 'knex';
import { memberRows, type ClashRule, type Store } from '../../database/stores.js';
import { BATCH, findRecords, type StoredRecord } from '../../inventory/index.js';
import {
  allReadings,
  bestEntries,
  groupBy,
  keysOf,
  toMatch,
  type Entry,
  type Held,
  type Meaning,
  type Reading,
} from '../lookup/match.js';
import { choose } from './choose.js';

/** Where a record is. */
export interface Place {
  location_id: number;
  record_id: number;
}

export type HeldEntry = Entry & Place;

export async function entriesUnder(read: Knex, keys: string[]): Promise<HeldEntry[]> {
  const entries: HeldEntry[][] = [];
  for (let start = 0; start < keys.length; start += BATCH) {
    entries.push(
      await read('codes')
        .select('code', 'kind', 'location_id', 'record_id')
        .whereIn('code', keys.slice(start, start + BATCH)),
    );
  }
  return entries.flat();
}

export const placeKey = ({ location_id, record_id }: Place): string => `${location_id}.${record_id}`;

/** Those of the records that exist, by `placeKey`. */
export async function recordsAt(read: Knex, places: Place[]): Promise<Map<string, StoredRecord>> {
  const records = new Map<string, StoredRecord>();
  for (const [location_id, there] of groupBy(places, (place) => place.location_id)) {
    for (const record of await findRecords(read, location_id, [...new Set(there.map(({ record_id }) => record_id))])) {
      records.set(placeKey({ location_id, record_id: record.id }), record);
    }
  }
  return records;
}

/** For each list of readings, the entries of the first that has any. */
export function bestOfEach(readings: Reading[][], entries: HeldEntry[]): HeldEntry[][] {
  const byKey = groupBy(entries, ({ code }) => code);
  return readings.map((ofCode) =>
    bestEntries(
      ofCode,
      keysOf(ofCode).flatMap((key) => byKey.get(key) ?? []),
    ),
  );
}

export function heldBy(entries: HeldEntry[], records: Map<string, StoredRecord>): Held[] {
  return entries.flatMap((entry) => {
    const record = records.get(placeKey(entry));
    return record ? { ...toMatch(record, entry), locationId: entry.location_id } : [];
  });
}

export function meaningOf(rule: ClashRule, entries: HeldEntry[], records: Map<string, StoredRecord>): Meaning {
  return choose(rule, heldBy(entries, records));
}

/** What each code means in the store, as a snapshot or transaction sees it. */
export async function resolveInStore(read: Knex, store: Store, codes: string[]): Promise<Meaning[]> {
  const readings = codes.map(allReadings);
  const entries = await entriesUnder(read, keysOf(readings.flat()));
  const holding = [...new Set(entries.map(({ location_id }) => location_id))];
  const members = new Set(await memberRows(read, store).whereIn('id', holding).pluck('id'));
  const best = bestOfEach(
    readings,
    entries.filter(({ location_id }) => members.has(location_id)),
  );
  const records = await recordsAt(read, best.flat());
  return best.map((ofCode) => meaningOf(store.on_clash, ofCode, records));
}
