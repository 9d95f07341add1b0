import type { Change } from '../database/commit.js';
import { amongIds, recordTable } from '../database/location-tables.js';
import { STORED_FIELDS } from './record.js';

export async function keepInHistory(
  { trx, location, revision }: Change,
  ids: number[],
  deleted: boolean,
): Promise<void> {
  if (!ids.length) return;
  const fields = STORED_FIELDS.join(', ');
  await trx.raw(
    `insert into history (location_id, superseded_by, deleted, ${fields})
     select ?, ?, ?, ${fields} from ${recordTable(location.id)} where ${amongIds(ids)}`,
    [location.id, revision, Number(deleted)],
  );
}
