// Crossing into the driver costs more than SQLite's own work, so each crossing carries many rows.
import type Sqlite from 'better-sqlite3';
import type { Bulk, SqlValue } from '../database.data.js';

const ROWS_A_STATEMENT = 50;

export function sqliteBulk(connection: Sqlite.Database): Bulk {
  return {
    async select(table, columns, rest) {
      return connection.prepare(`select ${columns.join()} from ${table} ${rest}`).raw().all() as SqlValue[][];
    },
    async insert(table, columns, rows) {
      const places = `(${columns.map(() => '?').join()})`;
      // A failure undoes the whole transaction anyway, and saying so spares SQLite a journal for each statement.
      const insert = (count: number): Sqlite.Statement =>
        connection.prepare(
          `insert or fail into ${table} (${columns.join()}) values ${Array(count).fill(places).join()}`,
        );
      const full = insert(ROWS_A_STATEMENT);
      for (let start = 0; start < rows.length; start += ROWS_A_STATEMENT) {
        const some = rows.slice(start, start + ROWS_A_STATEMENT);
        (some.length === ROWS_A_STATEMENT ? full : insert(some.length)).run(...([] as SqlValue[]).concat(...some));
      }
    },
    async settle() {},
  };
}
