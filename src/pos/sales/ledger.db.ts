import type { Knex } from 'knex';
import type { Call } from '../../http/route.js';
import type { LedgerRow } from './sales.data.js';

/** SQLite inserts 500 rows in a statement at most. */
const ROWS_PER_INSERT = 200;

export async function insertRows(trx: Knex, rows: LedgerRow[]): Promise<void> {
  for (let start = 0; start < rows.length; start += ROWS_PER_INSERT) {
    await trx('sales').insert(rows.slice(start, start + ROWS_PER_INSERT));
  }
}

/**
 * The ledger's rows of a location or a store. A store has what its tills sold, and what was reported straight to its
 * locations, archived ones too. A store of every location has everything.
 */
export function ledgerOf(read: Knex, { store, location }: Pick<Call, 'store' | 'location'>): Knex.QueryBuilder {
  const rows = read('sales').where('voided', 0);
  if (!store) return rows.where('location_id', location.id);
  const { id, location_ids } = store;
  if (!location_ids) return rows;
  return rows.where((either) =>
    either.where('store_id', id).orWhere((direct) => direct.whereNull('store_id').whereIn('location_id', location_ids)),
  );
}
