import { setImmediate as breathe } from 'node:timers/promises';
import type { Knex } from 'knex';
import type { Database } from '../../database/database.data.js';
import { recordTable, UNMADE } from '../../database/location-tables.js';
import type { Location } from '../../database/locations.js';
import { padded, selectAmong, type Reader } from '../../database/statements.js';
import { IS_ON_SALE } from '../../database/stores.js';
import type { StoredRecord } from '../../inventory/index.js';
import { matchCodes, type Candidate, type Entry, type Match } from './match.js';

const CODE_FIELDS = ['barcode', 'sku', 'substitutes'] as const;
const RECORDS_PER_STATEMENT = 2000;
/** SQLite joins 500 selects at most. */
const SELECTS_PER_STATEMENT = 200;

/** What a lookup must know of its location. */
export type LocationState = Pick<Location, 'archived_at' | 'settings_revision'>;

export interface PlacedEntry extends Entry {
  location_id: number;
  record_id: number;
  name: string;
  settings_revision: number;
}

/** The hot path: a location's state and its records under these keys, in one statement. No rows means no location. */
export function readCandidates(
  db: Database,
  locationId: number,
  keys: string[],
): Promise<(LocationState & (Candidate | { code: null }))[]> {
  const { marks, values } = padded(keys);
  return db.prepared(
    `select l.archived_at, l.settings_revision, c.code, c.kind, r.* from locations l
     left join codes c on c.code in (${marks}) and c.location_id = ${locationId}
     left join ${recordTable(locationId)} r on r.id = c.record_id
     where l.id = ${locationId} and l.table_version > ${UNMADE}`,
    values,
  );
}

export function findCandidates(read: Knex, locationId: number, keys: string[]): Promise<Candidate[]> {
  return selectAmong(read, keys, (marks) =>
    `select c.code, c.kind, r.* from codes c cross join ${recordTable(locationId)} r
     where c.code in (${marks}) and c.location_id = ${locationId} and r.id = c.record_id`);
}

/** For each code, the records that it means in this location, as a snapshot or transaction sees them. */
export function resolveCodes(read: Knex, locationId: number, codes: string[]): Promise<Match[][]> {
  return matchCodes((keys) => findCandidates(read, locationId, keys), codes);
}

/** The index entries under these keys in every location that is on sale. */
export function readEntries(read: Reader, keys: string[]): Promise<PlacedEntry[]> {
  return selectAmong(read, keys, (marks) =>
    `select c.code, c.kind, c.location_id, c.record_id, l.name, l.settings_revision from codes c cross join locations l
     where c.code in (${marks}) and l.id = c.location_id and ${IS_ON_SALE}`);
}

/** The records that these entries lead to, from however many locations' tables. */
export async function readPlaced(
  db: Database,
  entries: Pick<PlacedEntry, 'location_id' | 'record_id'>[],
): Promise<(StoredRecord & { location_id: number })[]> {
  const select = ({ location_id }: { location_id: number }, id: string | number): string =>
    `select ${location_id} as location_id, r.* from ${recordTable(location_id)} r where id = ${id}`;
  const records: (StoredRecord & { location_id: number })[] = [];
  // SQLite keeps a statement ready for each table. With MySQL, the trips to the server cost more than a long statement.
  if (db.kind === 'sqlite' || entries.length === 1) {
    for (const entry of entries)
      records.push(...(await db.prepared<(typeof records)[number]>(select(entry, '?'), [entry.record_id])));
    return records;
  }
  for (let start = 0; start < entries.length; start += SELECTS_PER_STATEMENT) {
    const selects = entries.slice(start, start + SELECTS_PER_STATEMENT).map((entry) => select(entry, entry.record_id));
    records.push(...(await db.read.fromRaw(`(${selects.join(' union all ')}) as placed`)));
  }
  return records;
}

/** The codes that records had at a revision, for those that are now gone or have other codes. */
export async function* recodedSince(
  read: Knex,
  location: Location,
  revision: number,
): AsyncGenerator<Pick<StoredRecord, 'id' | (typeof CODE_FIELDS)[number]>[]> {
  if (revision === location.revision) return;
  const differs = CODE_FIELDS.map((field) => `coalesce(h.${field}, '') <> coalesce(r.${field}, '')`);
  for (let first = 1; first <= location.last_record_id; first += RECORDS_PER_STATEMENT) {
    // Adding 0 keeps both databases on history's index by record.
    yield await read({ h: 'history' })
      .leftJoin({ r: recordTable(location.id) }, 'r.id', 'h.id')
      .select('h.id', ...CODE_FIELDS.map((field) => `h.${field}`))
      .where('h.location_id', location.id)
      .whereBetween('h.id', [first, first + RECORDS_PER_STATEMENT - 1])
      .whereRaw('h.revision + 0 <= ? and h.superseded_by + 0 > ?', [revision, revision])
      .whereRaw(`(${differs.join(' or ')})`);
    await breathe();
  }
}
