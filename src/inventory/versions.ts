import type { Change } from '../database/commit.js';
import { recordTable } from '../database/location-tables.js';
import { execute, inParts, insertInto } from '../database/statements.js';
import { STORED_FIELDS } from './record.js';

const FIELDS = STORED_FIELDS.join();

export async function keepInHistory(
  { trx, location, revision }: Change,
  ids: number[],
  deleted: boolean,
): Promise<void> {
  // A run of ids, as most batches are, is read faster as a range than as a list.
  const isRun = ids.length > 1 && ids.every((id, at) => id - at === ids[0]);
  const parts = isRun ? [{ marks: null, values: [ids[0] as number, ids.at(-1) as number] }] : inParts(trx, ids);
  for (const { marks, values } of parts) {
    await execute(
      trx,
      `${insertInto(trx)} history (location_id, superseded_by, deleted, ${FIELDS})
       select ?, ?, ?, ${FIELDS} from ${recordTable(location.id)} where id ${marks ? `in (${marks})` : 'between ? and ?'}`,
      [location.id, revision, Number(deleted), ...values],
    );
  }
}
