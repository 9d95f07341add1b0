import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { openSqliteFile } from '../../dist/database/sqlite/driver.js';
import { applied, ended, manyItems, storedFiles, watching } from '../sheets/importing.js';
import { until } from '../support/client.js';
import { patience } from '../support/patience.js';
import { launch } from '../support/processes.js';
import { MYSQL_URL } from '../support/service.js';
import { beginImport, connectTo, holdLocations, leftovers, priceOf, prices, useStore } from './stage.js';

const ITEMS = 12_000;
const moments = (count, max) => fc.sample(fc.noBias(fc.integer({ min: 0, max })), { seed: 1421, numRuns: count });

/** Whether a process has an open transaction that has written, or on MySQL is changing the schema. */
async function isWriting(settings, watcher) {
  if (MYSQL_URL) {
    const [{ busy }] = await watcher.query(`select is_used_lock(concat('pricebook.', database())) is not null
      or (select count(*) from locations) > (select count(*) from (select id from locations for update skip locked) free)
      as busy`);
    return Boolean(busy);
  }
  const path = join(settings.PRICEBOOK_DATA_DIR, 'pricebook.sqlite');
  if (!existsSync(`${path}-wal`)) return false;
  const file = openSqliteFile(path, { timeout: 0 });
  try {
    file.exec('begin immediate; rollback');
    return false;
  } catch (error) {
    return error.code.startsWith('SQLITE_BUSY');
  } finally {
    file.close();
  }
}

/** Lets a process run a millisecond or so at a time, and kills it, frozen, once `inside` holds. False if `over` first. */
async function killWhen(child, inside, over = () => false) {
  for (const deadline = Date.now() + patience(); !over() && Date.now() < deadline; await sleep(1)) {
    child.kill('SIGSTOP');
    if (await inside()) return child.kill('SIGKILL');
    child.kill('SIGCONT');
  }
  return false;
}

describe('kill -9', () => {
  describe('of a running service', () => {
    const store = useStore();
    let api, watcher, location;
    before(async () => {
      api = await store.start();
      watcher = await connectTo(store.settings);
      location = await api.newLocation();
      await applied(api, location, manyItems(ITEMS, '10.00'));
    });
    after(() => watcher.close());

    async function restart() {
      await store.killAll();
      api = await store.start();
    }
    function writingFor(steps) {
      return async () => (await isWriting(store.settings, watcher)) && steps-- === 0;
    }
    const revision = async () => (await api.get(`/api/list/${location}`)).revision;
    const reports = () => storedFiles(api).filter((name) => name.startsWith('reports'));

    it('during an import leaves the old list, every answered write, no staging, and a failed import', async () => {
      const notes = await api.newLocation();
      for (const [round, moment] of moments(2, 12).entries()) {
        const [before, kept] = [await revision(), reports()];
        await api.post(`/api/inventory/${notes}`, { sku: `NOTE${round}` });
        const id = await beginImport(api, location, manyItems(ITEMS * 2, '20.00'));
        // The first kill comes while the file is staged, the second while it is merged. The lock keeps it from ending.
        const release = await holdLocations(store.settings);
        await watching(api, id, ({ progress }) => (round ? progress.stage === 'waiting' : progress.rows > moment));
        api.child.kill(round ? 'SIGSTOP' : 'SIGKILL');
        await release();
        if (round) assert.ok(await killWhen(api.child, writingFor(moment * 2)), 'the import ended before the kill');
        await restart();

        const { status, error } = await ended(api, id);
        assert.deepEqual([status, error?.code], ['failed', 'import_interrupted']);
        assert.deepEqual([await prices(api, location), await revision()], [{ '10.00': ITEMS }, before]);
        assert.equal((await api.request('GET', `/api/pos/${location}/lookup/K${ITEMS}`)).status, 404);
        assert.equal((await api.records(notes)).length, round + 1);
        await until(() => !leftovers(store.settings).length, 'the staging to be cleared');
        assert.deepEqual(reports(), kept);
      }
    });

    it('during a reprice leaves the old rules and prices, and just after its answer the new', async () => {
      const rules = `/api/pricing/${location}/rules`;
      const half = { rules: [{ percent_off: 50 }] };
      for (const moment of moments(2, 12)) {
        let answered = false;
        const saving = api.put(rules, half).then(
          () => (answered = true),
          () => {},
        );
        assert.ok(
          await killWhen(api.child, writingFor(moment + 5), () => answered),
          'the reprice ended before the kill',
        );
        await Promise.all([saving, restart()]);
        assert.deepEqual([await prices(api, location), (await api.get(rules)).rules], [{ '10.00': ITEMS }, []]);
      }
      await api.put(rules, half);
      await restart();
      assert.deepEqual(await prices(api, location), { '5.00': ITEMS });
    });

    it("while a location's table is being made leaves a location that works", async () => {
      const answered = [];
      const creating = (async () => {
        for (;;) answered.push(await api.newLocation());
      })().catch(() => {});
      const unmade = async () => (await watcher.query('select id from locations where table_version = 0')).length;
      const [earlier] = moments(1, 3);
      assert.ok(await killWhen(api.child, async () => answered.length > earlier && unmade()));
      await Promise.all([creating, restart()]);

      const ids = (await api.get('/api/list?limit=1000')).data.map(({ id }) => id);
      assert.ok(answered.every((id) => ids.includes(id)));
      assert.deepEqual([await unmade(), ids.length], [0, (await watcher.query('select id from locations')).length]);
      for (const id of ids.filter((each) => each !== location)) {
        await api.post(`/api/inventory/${id}`, { sku: 'MUG', retail: '3.00' });
        assert.equal(await priceOf(api, id, 'MUG'), '3.00');
      }
    });
  });

  describe('of the first start, in its migrations,', () => {
    const store = useStore();

    it('leaves a database that the next start completes', async () => {
      const watcher = MYSQL_URL && (await connectTo(store.settings));
      // MySQL keeps each table as it is made, so each start gets further. SQLite makes them all in one transaction.
      for (const [round, moment] of moments(2, 4).entries()) {
        const { child, output, exited } = launch(['serve'], store.settings);
        let steps = 0;
        const inside = MYSQL_URL
          ? async () => (await watcher.query('show tables')).length > 1 + round * 7 + moment
          : async () => (await isWriting(store.settings)) && steps++ === moment + 2;
        const ready = () => output.stdout || child.exitCode !== null;
        assert.ok(await killWhen(child, inside, ready), `the start ended before the kill ${output.stderr}`);
        await exited;
      }
      await watcher?.close();

      const api = await store.start();
      const location = await api.newLocation();
      await applied(api, location, manyItems(3));
      await api.post(`/api/pricing/${location}/promotions`, { name: 'Sale', percent_off: 100 });
      assert.equal(await priceOf(await api.as('pos'), location, 'K1'), '0.00');
    });
  });
});
