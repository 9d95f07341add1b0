import type { Knex } from 'knex';
import type { Migration, Transaction } from '../../database/database.data.js';
import type { Outlet } from '../lookup/outlet.js';
import type { Remembered } from './idempotency.data.js';

const TABLES = { location: 'idempotency_keys', store: 'store_idempotency_keys' };

function tableFor(kind: Outlet['kind']): Migration['up'] {
  const owner = `${kind}_id`;
  return (schema, dialect) =>
    dialect.createTable(schema, TABLES[kind], (table) => {
      table.integer(owner).unsigned().notNullable().references(`${kind}s.id`).onDelete('CASCADE');
      table.string('key_digest', 43).notNullable();
      table.string('request_digest', 43).notNullable();
      table.text('answer', 'mediumtext').notNullable();
      table.bigInteger('created_at').notNullable();
      table.primary([owner, 'key_digest']);
      table.index([owner, 'created_at'], `${TABLES[kind]}_by_time`);
    });
}

export const IDEMPOTENCY_MIGRATIONS: Migration[] = [
  { name: 'pos-1', up: tableFor('location') },
  { name: 'pos-2', up: tableFor('store') },
];

const keysOf = (read: Knex, { kind, id }: Outlet): Knex.QueryBuilder => read(TABLES[kind]).where(`${kind}_id`, id);

export function recall(read: Knex, outlet: Outlet, keyDigest: string, since: number): Promise<Remembered | undefined> {
  return keysOf(read, outlet).where('key_digest', keyDigest).where('created_at', '>=', since).first();
}

/** Also forgets the outlet's keys from before `since`, so the table needs no timer to stay small. */
export async function remember(trx: Transaction, outlet: Outlet, request: Remembered, since: number): Promise<void> {
  await keysOf(trx, outlet).where('created_at', '<', since).delete();
  await trx(TABLES[outlet.kind]).insert({ [`${outlet.kind}_id`]: outlet.id, ...request });
}
