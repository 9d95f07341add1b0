// The fastest way that each database has to move many rows, for an import.
import type { Knex } from 'knex';
import { mysqlBulk } from './mysql/bulk.js';
import { sqliteBulk } from './sqlite/bulk.js';
import type { Bulk, Database } from './database.data.js';

/** `within` is a transaction or a snapshot. */
export async function bulkFor(db: Database, within: Knex): Promise<Bulk> {
  const connection = await within.client.acquireConnection();
  return db.kind === 'sqlite' ? sqliteBulk(connection) : mysqlBulk(db, within as Knex.Transaction, connection);
}
