// Lookups as of a past time. The code index knows only the present, so records that have since been deleted or given
// another code are found in history.
import type { Knex } from 'knex';
import type { Database } from '../../database/database.data.js';
import { readLocation, requireActive, toLocation, type Location } from '../../database/locations.js';
import { memberRows, readStore } from '../../database/stores.js';
import { recordAtRevision, revisionAt, sharingSince } from '../../history/index.js';
import type { Actor } from '../../http/actor.js';
import { codesOf, type StoredRecord } from '../../inventory/index.js';
import { choose } from '../stores/choose.js';
import type { FoundRecord } from './lookup.data.js';
import { findCandidates, recodedSince } from './lookup.db.js';
import { answerWith } from './lookups.js';
import { allReadings, bestEntries, bestMatches, keysOf, toMatch, type Candidate, type Reading } from './match.js';
import { presenterAmong, type Outlet } from './outlet.js';

/** The records that had any of these readings at a revision. */
async function candidatesAt(
  read: Knex,
  location: Location,
  readings: Reading[],
  revision: number,
): Promise<Candidate[]> {
  const keys = keysOf(readings);
  const versions = new Map<number, Candidate[]>();
  async function consider(id: number, known?: StoredRecord): Promise<void> {
    const record = known ?? (await recordAtRevision(read, location.id, id, revision));
    if (!record) return;
    versions.set(
      id,
      codesOf(record).map(({ key, kind }) => ({ ...record, code: key, kind })),
    );
  }

  for (const record of await findCandidates(read, location.id, keys)) {
    await consider(record.id, record.revision <= revision ? record : undefined);
  }
  // A barcode means one record at any time. If today's owner had it then, history need not be searched.
  const [owner] = bestMatches(readings.slice(0, 1), [...versions.values()].flat());
  if (revision === location.revision || (owner && owner.by !== 'sku')) return [...versions.values()].flat();

  for await (const records of recodedSince(read, location, revision)) {
    for (const { id } of records.filter((record) => codesOf(record).some(({ key }) => keys.includes(key))))
      await consider(id);
  }
  return [...versions.values()].flat();
}

/** A store answers by the rule and from the locations that it has now. */
export function lookUpAsOf(
  db: Database,
  outlet: Outlet,
  actor: Actor,
  code: string,
  time: number,
): Promise<FoundRecord> {
  return db.snapshot(async (read) => {
    const store = outlet.kind === 'store' ? await readStore(read, outlet.id) : null;
    const locations: Location[] = store
      ? (await memberRows(read, store)).map(toLocation)
      : [await readLocation(read, outlet.id)];
    const readings = allReadings(code);
    const asThen = new Map<number, Pick<Location, 'id' | 'settings'>>();
    const candidates: (Candidate & { locationId: number })[] = [];
    for (const location of locations) {
      requireActive(location);
      const revision = location.updated_at <= time ? location.revision : await revisionAt(read, location.id, time);
      const found = await candidatesAt(read, location, readings, revision);
      if (found.length) asThen.set(location.id, (await sharingSince(read, location, revision))(revision));
      candidates.push(...found.map((candidate) => ({ ...candidate, locationId: location.id })));
    }
    const held = bestEntries(readings, candidates)
      .sort((a, b) => a.id - b.id)
      .map((candidate) => ({ ...toMatch(candidate, candidate), locationId: candidate.locationId }));
    return answerWith(
      code,
      store ? choose(store.on_clash, held).matches : held,
      presenterAmong(db.ids, outlet, asThen, actor),
    );
  });
}
