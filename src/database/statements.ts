// Plain SQL, for the paths that a till waits on: knex takes longer to build a statement than SQLite takes to run it.
import type { Knex } from 'knex';
import type { Dialect, SqlValue } from './database.data.js';
import { runOn } from './sqlite/statements.js';

/** A snapshot or a transaction or, for what is committed, the database itself. */
export type Reader = Knex | Pick<Dialect, 'kind' | 'prepared'>;

const isSqlite = (within: Reader): boolean =>
  typeof within === 'function' ? within.client.dialect === 'sqlite3' : within.kind === 'sqlite';

/** Answers with the rows of a select. The statement is kept prepared, so what varies belongs in `values`. */
export async function execute<Row>(within: Reader, sql: string, values: SqlValue[]): Promise<Row[]> {
  if (typeof within !== 'function') return within.prepared(sql, values);
  if (!isSqlite(within)) return (await within.raw(sql, values))[0];
  const { client } = within;
  const connection = await client.acquireConnection();
  try {
    return runOn(connection, sql, values);
  } finally {
    void client.releaseConnection(connection);
  }
}

/** Fills a list up to a power of two with its first value, so that few statements have to be prepared. */
export function padded(list: readonly SqlValue[]): { marks: string; values: SqlValue[] } {
  const values = [...list];
  while (values.length < 2 || values.length & (values.length - 1)) values.push(list[0] ?? null);
  return { marks: `?${',?'.repeat(values.length - 1)}`, values };
}

const VALUES_A_STATEMENT = 1024;

/** The rows of a select for a list of any length. `sqlFor` is given the marks that stand for a part of the list. */
export async function selectAmong<Row>(
  within: Reader,
  list: readonly SqlValue[],
  sqlFor: (marks: string) => string,
): Promise<Row[]> {
  let rows: Row[] = [];
  for (let start = 0; start < list.length; start += VALUES_A_STATEMENT) {
    const { marks, values } = padded(list.slice(start, start + VALUES_A_STATEMENT));
    rows = rows.concat(await execute<Row>(within, sqlFor(marks), values));
  }
  return rows;
}

/** Ends a select whose rows other writers must wait for. On SQLite they wait for the whole transaction. */
export const forUpdate = (within: Reader): string => (isSqlite(within) ? '' : ' for update');

/** Follows a table's name, where the planner might take another index and read far more. */
export const usingIndex = (within: Reader, name: string): string =>
  isSqlite(within) ? `indexed by ${name}` : `force index (${name})`;
