// Crossing into the driver costs more than SQLite's own work, so each crossing carries many rows and few values.
import type Sqlite from 'better-sqlite3';
import { LRUCache } from 'lru-cache';
import type { Bulk, SqlValue } from '../database.data.js';

const ROWS_A_STATEMENT = 50;

function agree(rows: SqlValue[][], column: number, other: number): boolean {
  for (const row of rows) if (row[column] !== row[other]) return false;
  return true;
}

/**
 * Half of a batch's columns hold one value throughout, or repeat another column, as a price does its retail. Only the
 * others are bound row by row. The first always is, so that there is a row to select from.
 */
function shapeOf(rows: SqlValue[][]): { selected: string[]; constants: SqlValue[]; varying: number[] } {
  const constants: SqlValue[] = [];
  const varying: number[] = [];
  const selected = (rows[0] ?? []).map((first, column) => {
    if (column > 0 && rows.every((row) => row[column] === first)) {
      constants.push(first);
      return '?';
    }
    const repeated = varying.findIndex((other) => agree(rows, column, other));
    return `column${repeated < 0 ? varying.push(column) : repeated + 1}`;
  });
  return { selected, constants, varying };
}

export function sqliteBulk(connection: Sqlite.Database): Bulk {
  const statements = new LRUCache<string, Sqlite.Statement>({ max: 20, memoMethod: (sql) => connection.prepare(sql) });
  return {
    async select(table, columns, rest) {
      return connection.prepare(`select ${columns.join()} from ${table} ${rest}`).raw().all() as SqlValue[][];
    },
    async insert(table, columns, rows) {
      const { selected, constants, varying } = shapeOf(rows);
      const places = `(${varying.map(() => '?').join()})`;
      // A failure undoes the whole transaction anyway, and saying so spares SQLite a journal for each statement.
      const insert = (count: number): Sqlite.Statement =>
        statements.memo(`insert or fail into ${table} (${columns.join()})
          select ${selected.join()} from (values ${Array(count).fill(places).join()})`);
      let full: Sqlite.Statement | undefined;
      for (let start = 0; start < rows.length; start += ROWS_A_STATEMENT) {
        const some = rows.slice(start, start + ROWS_A_STATEMENT);
        const values = [...constants];
        for (const row of some) for (const column of varying) values.push(row[column] as SqlValue);
        (some.length === ROWS_A_STATEMENT ? (full ??= insert(some.length)) : insert(some.length)).run(...values);
      }
    },
    async settle() {},
  };
}
