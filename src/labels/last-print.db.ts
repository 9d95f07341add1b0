// How far a location's price changes have been printed. It is no setting, as a print is nothing to undo.
import type { Knex } from 'knex';
import type { Database, Migration } from '../database/database.data.js';
import { toTime } from '../http/schemas.js';
import type { LastPrint } from './labels.data.js';

export const LABELS_MIGRATIONS: Migration[] = [
  {
    name: 'labels-1',
    up: (schema, dialect) =>
      dialect.createTable(schema, 'last_prints', (table) => {
        table.integer('location_id').unsigned().primary().references('locations.id').onDelete('CASCADE');
        table.bigInteger('revision').notNullable();
        table.bigInteger('printed_at').notNullable();
        table.string('actor', 255).notNullable();
      }),
  },
  {
    name: 'labels-2',
    up: (schema, dialect) =>
      dialect.createTable(schema, 'first_tags', (table) => {
        table.integer('location_id').unsigned().notNullable().references('locations.id').onDelete('CASCADE');
        table.integer('record_id').unsigned().notNullable();
        table.bigInteger('revision').notNullable();
        table.primary(['location_id', 'record_id']);
      }),
  },
];

const BATCH = 300;

export async function lastPrint(read: Knex, location_id: number): Promise<LastPrint> {
  const row = await read('last_prints').where({ location_id }).first();
  return { revision: row?.revision ?? 0, printed_at: toTime(row?.printed_at ?? null), actor: row?.actor ?? null };
}

/** The changes from `since` to `revision` are printed. That moves the mark unless it would pass over earlier ones. */
export async function notePrint(
  db: Database,
  location_id: number,
  actor: string,
  { since, revision }: { since: number; revision: number },
): Promise<void> {
  const mark = { revision, printed_at: Date.now(), actor };
  await db.transaction(async (trx) => {
    await trx('last_prints')
      .insert({ location_id, ...mark })
      .onConflict()
      .ignore();
    await trx('last_prints').where({ location_id }).whereBetween('revision', [since, revision]).update(mark);
  });
}

/**
 * These records were tagged as of this revision. Only the first time counts: after that, one more tag does not say
 * that the item's other units were tagged again.
 */
export async function noteFirstTags(db: Database, location_id: number, revision: number, ids: number[]): Promise<void> {
  if (!ids.length) return;
  await db.transaction(async (trx) => {
    for (let start = 0; start < ids.length; start += BATCH) {
      const rows = ids.slice(start, start + BATCH).map((record_id) => ({ location_id, record_id, revision }));
      await trx('first_tags').insert(rows).onConflict().ignore();
    }
  });
}
