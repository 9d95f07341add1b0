// A report is a small SQLite file in the uploads folder, written once. Every instance can page through it, and a
// preview of a million rows puts no load on the database.
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import type Sqlite from 'better-sqlite3';
import { openSqliteFile } from '../../database/sqlite-driver.js';
import type { Importer } from '../importer.js';
import type { StoredSummary } from './report.data.js';

export const reportPath = ({ reportsDir }: Importer, token: string): string => join(reportsDir, `${token}.sqlite`);

export const removeReport = (importer: Importer, token: string): Promise<void> =>
  rm(reportPath(importer, token), { force: true });

export function readReport<Result>(path: string, read: (file: Sqlite.Database) => Result): Result {
  const file = openSqliteFile(path, { readonly: true, fileMustExist: true });
  try {
    return read(file);
  } finally {
    file.close();
  }
}

export function readSummary(path: string): StoredSummary {
  return readReport(path, (file) => JSON.parse(file.prepare('select summary from summary').pluck().get() as string));
}
