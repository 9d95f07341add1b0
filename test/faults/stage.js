// What the tests of faults and of several instances stand on.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import mysql from 'mysql2/promise';
import { openSqliteFile } from '../../dist/database/sqlite/driver.js';
import { uploaded } from '../sheets/importing.js';
import { spawnService } from '../support/processes.js';
import { scratchStore } from '../support/service.js';

/** Call inside `describe`. A store for that block, whose `start` runs a service process on it. */
export function useStore() {
  const started = [];
  const store = {
    async start(settings) {
      const api = await spawnService({ ...store.settings, ...settings });
      started.push(api);
      return api;
    },
    killAll: () => Promise.all(started.splice(0).map((api) => api.stop('SIGKILL'))),
  };
  before(async () => Object.assign(store, await scratchStore()));
  after(async () => {
    await store.killAll();
    await store.remove();
  });
  return store;
}

/** The test's own connection to a store's database. */
export async function connectTo({ DATABASE_URL, PRICEBOOK_DATA_DIR }) {
  if (DATABASE_URL) {
    const connection = await mysql.createConnection(DATABASE_URL);
    return { query: async (sql) => (await connection.query(sql))[0], close: () => connection.end() };
  }
  const file = openSqliteFile(join(PRICEBOOK_DATA_DIR, 'pricebook.sqlite'));
  async function query(sql) {
    const statement = file.prepare(sql);
    return statement.reader ? statement.all() : statement.run();
  }
  return { query, close: () => file.close() };
}

/** Holds the lock of every location, as a long change elsewhere would. Answers with the way to let go. */
export async function holdLocations(settings) {
  const holder = await connectTo(settings);
  await holder.query('begin');
  await holder.query('update locations set revision = revision');
  return () => holder.close();
}

/** Starts an import, and answers with its id without waiting for it. */
export async function beginImport(api, location, content, options = {}) {
  const path = `/api/sheets/${await uploaded(api, content)}/apply`;
  return (await api.post(path, { location_id: location, ...options }, { prefer: 'respond-async' })).id;
}

/** How many records have each price. */
export async function prices(api, location) {
  const counts = {};
  const { data } = await api.get(`/api/inventory/${location}/download?format=json`);
  for (const { price } of data) counts[price] = (counts[price] ?? 0) + 1;
  return counts;
}

export const priceOf = async (api, location, code) => (await api.get(`/api/pos/${location}/lookup/${code}`)).price;

/** The files of a store that belong to unfinished work. */
export const leftovers = ({ PRICEBOOK_DATA_DIR, PRICEBOOK_UPLOADS_DIR }) =>
  [PRICEBOOK_DATA_DIR, PRICEBOOK_UPLOADS_DIR]
    .flatMap((folder) => readdirSync(folder, { recursive: true }))
    .filter((name) => /\.part$|spool-|[/\\]lock$/.test(name));
