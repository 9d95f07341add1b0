import type { Change } from '../database/commit.js';
import { recordTable } from '../database/location-tables.js';
import { execute, padded } from '../database/statements.js';
import { STORED_FIELDS } from './record.js';

const FIELDS = STORED_FIELDS.join();

export async function keepInHistory(
  { trx, location, revision }: Change,
  ids: number[],
  deleted: boolean,
): Promise<void> {
  if (!ids.length) return;
  // A run of ids, as most batches are, is read faster as a range than as a list.
  const isRun = ids.every((id, at) => id - at === ids[0]);
  const { marks, values } = padded(isRun ? [ids[0] as number, ids.at(-1) as number] : ids);
  await execute(
    trx,
    `insert into history (location_id, superseded_by, deleted, ${FIELDS})
     select ?, ?, ?, ${FIELDS} from ${recordTable(location.id)} where id ${isRun ? 'between ? and ?' : `in (${marks})`}`,
    [location.id, revision, Number(deleted), ...values],
  );
}
