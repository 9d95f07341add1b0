import { setImmediate as breathe } from 'node:timers/promises';
import type { Knex } from 'knex';
import type { Database } from '../../database/database.data.js';
import { recordTable, UNMADE } from '../../database/location-tables.js';
import type { Location } from '../../database/locations.js';
import type { StoredRecord } from '../../inventory/index.js';
import { matchCodes, type Candidate, type Entry, type Match } from './match.js';

const CODE_FIELDS = ['barcode', 'sku', 'substitutes'] as const;
const KEYS_PER_STATEMENT = 1000;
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

/** Fills a list up to a power of two with its first key, so that few statements have to be prepared. */
export function padded(keys: string[]): { marks: string; values: string[] } {
  const values = [...keys];
  while (values.length < 2 || values.length & (values.length - 1)) values.push(keys[0] ?? '');
  return { marks: `?${',?'.repeat(values.length - 1)}`, values };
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

export async function findCandidates(read: Knex, locationId: number, keys: string[]): Promise<Candidate[]> {
  const found: Candidate[][] = [];
  for (let start = 0; start < keys.length; start += KEYS_PER_STATEMENT) {
    found.push(
      await read({ c: 'codes' })
        .join({ r: recordTable(locationId) }, 'r.id', 'c.record_id')
        .select('c.code', 'c.kind', 'r.*')
        .whereIn('c.code', keys.slice(start, start + KEYS_PER_STATEMENT))
        .where('c.location_id', locationId),
    );
  }
  return found.flat();
}

/** For each code, the records that it means in this location, as a snapshot or transaction sees them. */
export function resolveCodes(read: Knex, locationId: number, codes: string[]): Promise<Match[][]> {
  return matchCodes((keys) => findCandidates(read, locationId, keys), codes);
}

/** The index entries under these keys in every location that is on sale. */
export function readEntries(db: Database, keys: string[]): Promise<PlacedEntry[]> {
  const { marks, values } = padded(keys);
  return db.prepared(
    `select c.code, c.kind, c.location_id, c.record_id, l.name, l.settings_revision
     from codes c cross join locations l
     where c.code in (${marks}) and l.id = c.location_id and l.archived_at is null and l.on_sale = 1 and l.table_version > ${UNMADE}`,
    values,
  );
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
