// A beacon tells every process on the database that a long job is alive and how far it is, and lets any of them ask it to
// stop. It is a lock that the database server or the operating system lets go of when its holder dies, so no clock is
// trusted; and it needs no write to the database, where on SQLite the job itself may hold the only write lock.
import type { Database, Migration } from './database.data.js';

export interface Beacon {
  /** Publishes the job's news, and answers whether someone has asked it to stop. Call it every few seconds at least. */
  tell(news: string): Promise<boolean>;
  close(): Promise<void>;
}

/** A name is 32 hexadecimal digits, never used twice. */
export interface Beacons {
  light(name: string): Promise<Beacon>;
  /** The latest news, '' before the first, or null if the holder is gone. */
  read(name: string): Promise<string | null>;
  askToStop(name: string): Promise<void>;
  /** Clears what dead holders have left. */
  sweep(): Promise<void>;
}

/** Only MySQL uses the table. Both databases have it, so that they have the same tables. */
export const BEACONS_MIGRATION: Migration = {
  name: 'beacons-1',
  up: (schema, dialect) =>
    dialect.createTable(schema, 'beacons', (table) => {
      table.string('name', 32).primary();
      table.string('news', 255).notNullable();
      table.boolean('stop_asked').notNullable();
    }),
};

export async function openBeacons(db: Database): Promise<Beacons> {
  const { target } = db;
  if (target.kind === 'sqlite') return (await import('./beacons-sqlite.js')).fileBeacons(`${target.file}-jobs`);
  return (await import('./beacons-mysql.js')).lockBeacons(db);
}
