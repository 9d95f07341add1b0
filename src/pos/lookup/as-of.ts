// Lookups as of a past time. The code index knows only the present, so records that have since been deleted or given
// another code are found in history.
import type { Knex } from 'knex';
import type { Database } from '../../database/database.data.js';
import { readLocation, requireActive, type Location } from '../../database/locations.js';
import { recordAtRevision, revisionAt, sharingSince } from '../../history/index.js';
import type { Actor } from '../../http/actor.js';
import { codesOf, presenterFor, type StoredRecord } from '../../inventory/index.js';
import type { FoundRecord } from './lookup.data.js';
import { findCandidates, recodedSince } from './lookup.db.js';
import { answerWith } from './lookups.js';
import { allReadings, bestMatches, keysOf, type Candidate, type Match } from './match.js';

async function matchAt(read: Knex, location: Location, code: string, revision: number): Promise<Match[]> {
  const readings = allReadings(code);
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
  if (owner && owner.by !== 'sku') return [owner];

  for await (const records of recodedSince(read, location, revision)) {
    for (const { id } of records.filter((record) => codesOf(record).some(({ key }) => keys.includes(key))))
      await consider(id);
  }
  return bestMatches(readings, [...versions.values()].flat());
}

export function lookUpAsOf(
  db: Database,
  locationId: number,
  actor: Actor,
  code: string,
  time: number,
): Promise<FoundRecord> {
  return db.snapshot(async (read) => {
    const location = await readLocation(read, locationId);
    requireActive(location);
    const revision = await revisionAt(read, locationId, time);
    const matches = await matchAt(read, location, code, revision);
    const then = (await sharingSince(read, location, revision))(revision);
    return answerWith(code, matches, presenterFor(db.ids, then, actor));
  });
}
