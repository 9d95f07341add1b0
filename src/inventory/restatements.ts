// A record whose statement changes while its values do not gets no new version: tills and history see no change.
import type { Change } from '../database/commit.js';
import { recordTable } from '../database/location-tables.js';
import { BATCH } from './inventory.db.js';
import type { StoredRecord } from './record.js';

export interface Restated {
  before: StoredRecord;
  stated: string | null;
}

export async function writeStatements({ db, trx, location }: Change, restated: Restated[]): Promise<void> {
  const sorted = restated.toSorted((a, b) => a.before.id - b.before.id);
  for (let start = 0; start < sorted.length; start += BATCH) {
    const batch = sorted.slice(start, start + BATCH);
    const ids = batch.map(({ before }) => before.id);
    await db.updateRows(trx, recordTable(location.id), ids, { stated: batch.map(({ stated }) => stated) });
  }
}
