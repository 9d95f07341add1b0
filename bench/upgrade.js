// Times the upgrade of a large release 1 store, kills a second one halfway, restores its backup, and checks all three.
//   node bench/upgrade.js FOLDER      FOLDER is a built checkout of release 1. TEST_DATABASE_URL chooses MySQL.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { readConfig } from '../dist/config.js';
import { openDatabase } from '../dist/database/database.js';
import { liveTables, narrowed } from '../test/backup/stores.js';
import { launch, pricebook } from '../test/support/processes.js';
import { scratchStore, serve } from '../test/support/service.js';
import { fill } from './support/release-1-store.js';

const old = resolve(process.argv[2]);
const [backup, facts] = ['season.backup', 'season.json'].map((name) => join(old, name));
const runOld = (args, { settings }) =>
  execFileSync(process.execPath, [join(old, 'dist/cli.js'), ...args], { env: settings, cwd: old });

/** Making the store takes minutes, so it is kept in FOLDER, and release 1 restores it for each trial. */
async function makeStore() {
  const release1 = await import(join(old, 'test/support/service.js'));
  const store = await scratchStore(null);
  const api = await release1.serve({ ...store.settings, PRICEBOOK_TEMPLATES_DIR: join(old, 'templates') });
  const said = await fill(api).finally(api.close);
  runOld(['backup', backup], store);
  writeFileSync(facts, JSON.stringify(said));
  await store.remove();
}

/** A digest of each table that holds records or sales, over the columns that it has in `like`, or all. */
async function digestsOf({ settings }, like) {
  const db = await openDatabase(readConfig(settings).database);
  const digests = {};
  for (const table of like ? Object.keys(like) : await liveTables(db)) {
    if (/^(meta|locations|stores|.*keys)$/.test(table)) continue;
    const all = like?.[table].columns ?? Object.keys(await db.read(table).columnInfo()).sort();
    // A second try numbers the ledger anew, and an import that received goods is marked so in its details.
    const columns = all.filter((column) => !['sales.id', 'changesets.details'].includes(`${table}.${column}`));
    const rows = (await db.read(table).select(columns)).map((row) => JSON.stringify(Object.values(row))).sort();
    const digest = rows.reduce((hash, row) => hash.update(row), createHash('sha256')).digest('hex');
    digests[table] = { columns, rows: rows.length, digest };
  }
  await db.close();
  return digests;
}

async function assertAnswers({ settings }) {
  const { loads, answers } = JSON.parse(readFileSync(facts, 'utf8'));
  const api = await serve(settings);
  try {
    for (const [path, said] of Object.entries(answers)) assert.deepEqual(narrowed(await api.get(path), said), said);
    for (const { id, units } of loads) assert.equal((await api.get(`/api/reports/${id}/sales`)).units_sold, units);
  } finally {
    await api.close();
  }
}

/** Any command upgrades the database when it opens it. */
const UPGRADE = ['user', 'list'];

async function timed(what, args, store) {
  const started = performance.now();
  const { code, stderr } = await pricebook(args, store.settings);
  assert.equal(code, 0, stderr);
  const ms = performance.now() - started;
  console.log(`${what}: ${(ms / 1000).toFixed(1)} s`);
  return ms;
}

if (!existsSync(facts)) await makeStore();
const stores = [await scratchStore(), await scratchStore(), await scratchStore()];
const [straight, killed, restored] = stores;
try {
  for (const store of [straight, killed]) runOld(['restore', backup], store);
  const before = await digestsOf(straight);
  const ms = await timed('Upgrade', UPGRADE, straight);
  assert.deepEqual(await digestsOf(straight, before), before);
  const after = await digestsOf(straight);

  const { child, exited } = launch(UPGRADE, killed.settings);
  await sleep(ms / 2);
  child.kill('SIGKILL');
  assert.equal((await exited).code, null, 'The upgrade ended before it was killed.');
  await timed('The rest, after a kill halfway', UPGRADE, killed);
  await timed("Restoring release 1's backup", ['restore', backup], restored);

  for (const store of [killed, restored]) assert.deepEqual(await digestsOf(store), after);
  for (const store of stores) await assertAnswers(store);
  console.log(`All three are whole, with ${after.history.rows} past versions and ${after.sales.rows} lines of sales.`);
} finally {
  await Promise.all(stores.map((store) => store.remove()));
}
