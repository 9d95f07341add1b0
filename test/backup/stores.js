import assert from 'node:assert/strict';
import { join } from 'node:path';
import { MIGRATIONS } from '../../dist/app.js';
import { readConfig } from '../../dist/config.js';
import { openDatabase } from '../../dist/database/database.js';
import { pricebook } from '../support/processes.js';
import { scratchStore, serve } from '../support/service.js';

/** Call inside `describe`. Gives a maker of empty stores, each removed after its test. */
export function useStores() {
  const made = [];
  afterEach(() => Promise.all(made.splice(0).map((store) => store.remove())));
  return async (mysqlUrl) => {
    const store = await scratchStore(mysqlUrl);
    made.push(store);
    const { database, dataDir, uploadsDir } = readConfig(store.settings);
    const [templates, shipped, file] = ['templates', 'shipped', 'store.backup'].map((name) => join(store.folder, name));
    const folders = { data: dataDir, uploads: uploadsDir, templates, shipped };
    return { ...store, file, database, folders, migrations: MIGRATIONS, version: '1.0.0' };
  };
}

export async function withService(store, work) {
  const api = await serve(store.settings);
  try {
    return await work(api);
  } finally {
    await api.close();
  }
}

export async function withDatabase(store, work) {
  const db = await openDatabase(store.database, store.migrations);
  try {
    return await work(db);
  } finally {
    await db.close();
  }
}

/** Every table that the live database has, but for the bookkeeping of its schema and of running jobs. */
export async function liveTables(db) {
  const listed =
    db.kind === 'sqlite'
      ? await db.read('sqlite_master').where({ type: 'table' }).select('name')
      : await db.read('information_schema.tables').whereRaw('table_schema = database()').select('table_name as name');
  return listed.map(({ name }) => name).filter((name) => !/^(sqlite_.*|write_lock|migrations|beacons)$/.test(name));
}

/** Each table's rows, as sorted lines of JSON. */
export function contentsOf(store) {
  return withDatabase(store, async (db) => {
    const contents = {};
    for (const table of await liveTables(db)) {
      contents[table] = (await db.read(table)).map((row) => JSON.stringify(row)).sort();
    }
    return contents;
  });
}

export async function succeed(args, settings) {
  const { code, stdout, stderr } = await pricebook(args, settings);
  assert.deepEqual({ code, stderr }, { code: 0, stderr: '' });
  return stdout;
}

/** The answer without the members that have been added to the API since. */
export function narrowed(answer, stored) {
  if (!answer || !stored || typeof answer !== 'object' || typeof stored !== 'object') return answer;
  if (Array.isArray(answer)) return answer.map((each, index) => narrowed(each, stored[index]));
  return Object.fromEntries(Object.keys(stored).map((name) => [name, narrowed(answer[name], stored[name])]));
}
