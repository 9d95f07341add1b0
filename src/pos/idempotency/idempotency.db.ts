import type { Migration, Transaction } from '../../database/database.data.js';
import { execute, type Reader } from '../../database/statements.js';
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

const keysOf = ({ kind }: Outlet): string => `${TABLES[kind]} where ${kind}_id = ?`;

export async function recall(
  read: Reader,
  outlet: Outlet,
  keyDigest: string,
  since: number,
): Promise<Remembered | undefined> {
  const sql = `select * from ${keysOf(outlet)} and key_digest = ? and created_at >= ?`;
  return (await execute<Remembered>(read, sql, [outlet.id, keyDigest, since]))[0];
}

/** Also forgets the outlet's keys from before `since`, so the table needs no timer to stay small. */
export async function remember(trx: Transaction, outlet: Outlet, request: Remembered, since: number): Promise<void> {
  const { kind, id } = outlet;
  await execute(trx, `delete from ${keysOf(outlet)} and created_at < ?`, [id, since]);
  await execute(
    trx,
    `insert into ${TABLES[kind]} (${kind}_id, key_digest, request_digest, answer, created_at) values (?, ?, ?, ?, ?)`,
    [id, request.key_digest, request.request_digest, request.answer, request.created_at],
  );
}
