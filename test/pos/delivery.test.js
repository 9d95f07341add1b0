import assert from 'node:assert/strict';
import { readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { backOff, nextRunAfter } from '../../dist/pos/delivery/schedule.js';
import { refused, until } from '../support/client.js';
import { ACCOUNT, useFileServer } from '../support/file-servers.js';
import { spawnService } from '../support/processes.js';
import { scratchStore, serve, useService } from '../support/service.js';

const TARGETS = '/api/delivery/targets';
const EAGER = { PRICEBOOK_DELIVERY_INTERVAL_SECONDS: '0', PRICEBOOK_DELIVERY_RETRY_SECONDS: '1' };
const items = (file) => file.trim().split('\r\n').slice(1);

describe('delivery', () => {
  const server = useFileServer('ftp');

  async function setUp(api, setup = {}) {
    const location = await api.newLocation([
      { sku: 'MUG', retail: '3.00' },
      { sku: 'PAN', retail: '9.00' },
    ]);
    const [mug, pan] = (await api.records(location))
      .toSorted((a, b) => a.sku.localeCompare(b.sku))
      .map(({ id }) => `/api/inventory/${location}/${id}`);
    const target = await api.post(TARGETS, { location_id: location, name: 'Tills', ...server.target, ...setup });
    const path = `${TARGETS}/${target.id}`;
    const runs = async (by = api) => (await by.get(`${path}/runs`)).data.reverse();
    const upToDate = () =>
      until(async () => {
        const [{ delivered_revision: delivered }, { revision }] = [
          await api.get(path),
          await api.get(`/api/list/${location}`),
        ];
        return delivered === revision;
      }, 'the target to be up to date');
    return { location, mug, pan, target, path, runs, upToDate };
  }

  describe('on one instance', () => {
    const api = useService(EAGER);
    afterEach(async () => {
      for (const { id } of (await api.get(TARGETS)).data) {
        await api.patch(`${TARGETS}/${id}`, { enabled: false });
        await until(async () => !(await api.get(`${TARGETS}/${id}`)).running);
        await api.delete(`${TARGETS}/${id}`);
      }
    });

    it('sends everything first, then only changes and deletions, in files that sort in order', async () => {
      const { path, mug, pan } = await setUp(api, { mode: 'changes' });
      const run = (body) => api.post(`${path}/runs`, body);
      await run();
      assert.equal((await run()).status, 'unchanged');
      await api.patch(mug, { retail: '2.50' });
      await run();
      await api.delete(pan);
      await run({ everything: true });
      assert.deepEqual(
        server.files().map((name) => items(server.read(name))),
        [['U,MUG,MUG,,3.00', 'U,PAN,PAN,,9.00'], ['U,MUG,MUG,,2.50'], ['D,PAN,PAN,,9.00', 'U,MUG,MUG,,2.50']],
      );
    });

    it("sends a store's changes as its loads come and go, and stops where a purge has hidden some", async () => {
      const dear = await api.newLocation([
        { sku: 'MUG', retail: '3.00' },
        { sku: 'PAN', retail: '9.00' },
      ]);
      const cheap = await api.newLocation([{ sku: 'MUG', retail: '2.00' }], { on_sale: false });
      const { id } = await api.post('/api/stores', { name: 'Shop', location_ids: [dear, cheap] });
      const target = await api.post(TARGETS, {
        location_id: id,
        name: 'Tills',
        ...server.target,
        mode: 'changes',
        on_change: true,
      });
      const path = `${TARGETS}/${target.id}`;
      const delivered = (count) =>
        until(
          async () =>
            (await api.get(`${path}/runs`)).data.filter(({ status }) => status === 'delivered').length === count,
        );
      await delivered(1);
      await api.patch(`/api/list/${cheap}`, { on_sale: true });
      await delivered(2);
      await api.delete(`/api/list/${dear}`);
      await delivered(3);
      assert.deepEqual(
        server.files().map((name) => items(server.read(name))),
        [['U,MUG,MUG,,3.00', 'U,PAN,PAN,,9.00'], ['U,MUG,MUG,,2.00'], ['D,PAN,PAN,,9.00', 'U,MUG,MUG,,2.00']],
      );
      assert.deepEqual(
        (await api.get(`${TARGETS}?location_id=${id}`)).data.map(({ location_id }) => location_id),
        [id],
      );

      await api.patch(path, { enabled: false });
      await api.delete(`/api/list/${cheap}`);
      await api.post(`/api/list/${cheap}/purge`);
      refused(await api.request('POST', `${path}/runs`, {}), 410, 'revision_unknown', /purged/);
      await api.post(`${path}/runs`, { everything: true });
      assert.equal((await api.get(path)).last_error, null);
    });

    it('sends everything again when the template changes', async () => {
      const { path } = await setUp(api, { mode: 'changes' });
      await api.post(`${path}/runs`);
      await api.patch(path, { template: 'plu-fixed', filename: 'plu-{time}.dat' });
      const { lines, filename } = await api.post(`${path}/runs`);
      assert.deepEqual([lines, /^plu-\d{8}T\d{6}Z\.dat$/.test(filename)], [2, true]);
    });

    it('delivers soon after a price changes, and not after a change that the file does not show', async () => {
      const { mug, runs, upToDate } = await setUp(api, { on_change: true });
      await upToDate();
      await api.patch(mug, { quantity: 5 });
      await upToDate();
      await api.patch(mug, { retail: '2.50' });
      await upToDate();
      assert.deepEqual(items(server.read('prices.csv')), ['U,MUG,MUG,,2.50', 'U,PAN,PAN,,9.00']);
      assert.deepEqual(
        (await runs()).map(({ cause, status }) => `${cause} ${status}`),
        Array(2).fill('change delivered'),
      );
    });

    it('retries a failed run by itself until the file is there', async () => {
      const { path, runs, upToDate } = await setUp(api);
      server.fault = 'cut';
      refused(await api.request('POST', `${path}/runs`), 502, 'target_disconnected');
      await until(async () => (await api.get(path)).failures >= 2, 'a retry to fail');
      server.fault = null;
      await upToDate();
      const [log, { failures, retry_at, last_error }] = [await runs(), await api.get(path)];
      assert.deepEqual(
        [log[0], log[1], log.at(-1)].map(({ cause, status }) => `${cause} ${status}`),
        ['manual failed', 'retry failed', 'retry delivered'],
      );
      assert.deepEqual([failures, retry_at, last_error], [0, null, null]);
    });

    it('holds changes back while the last file waits, and sends them all once it is collected', async () => {
      const { mug, pan, path, upToDate } = await setUp(api, { mode: 'changes', filename: 'plu.csv', on_change: true });
      await upToDate();
      await api.patch(mug, { retail: '2.50' });
      await until(async () => /not collected/.test((await api.get(path)).last_error));
      await api.delete(pan);
      await until(async () => !(await api.get(path)).running);
      assert.equal(items(server.collect('plu.csv')).length, 2);
      await upToDate();
      assert.deepEqual(items(server.collect('plu.csv')), ['D,PAN,PAN,,9.00', 'U,MUG,MUG,,2.50']);
    });

    it('sends no file while a price does not fit, and logs which', async () => {
      const { mug, path, runs } = await setUp(api, { template: 'plu-fixed', enabled: false });
      await api.patch(mug, { retail: '1000000' });
      refused(await api.request('POST', `${path}/runs`), 422, 'value_does_not_fit');
      assert.match((await runs())[0].error, /'MUG'.*price 100000000 is longer/);
      assert.deepEqual(server.files(), []);
    });

    it('refuses a setup that makes no sense, naming the field', async () => {
      const { path, target } = await setUp(api);
      for (const change of [
        { schedule: 'every day' },
        { schedule: '0 0 31 2 *' },
        { schedule: '2099-01-01T00:00:00' },
        { time_zone: 'Mars/Olympus' },
        { host: 'ftp://127.0.0.1/inbox' },
        { username: 'till\r\nDELE prices.csv' },
        { directory: 'inbox\nDELE prices.csv' },
        { filename: '../prices.csv' },
        { ca_certificate: 'trust me' },
        { host_key: 'ssh-rsa AAAA' },
        { private_key: 'for FTP' },
      ]) {
        refused(
          await api.request('PATCH', path, change),
          422,
          'invalid_body',
          new RegExp(`^${Object.keys(change)[0]} `),
        );
      }
      refused(await api.request('PATCH', path, { template: 'none' }), 422, 'unknown_template');
      assert.deepEqual(await api.get(path), target);
    });

    it('neither returns nor stores a password in the clear, nor takes it along to another server', async () => {
      const { path, target } = await setUp(api);
      const stored = await api.services.db.read('delivery_targets');
      assert.doesNotMatch(JSON.stringify([target, await api.get(TARGETS), stored]), /sesame/);
      assert.equal(target.has_password, true);
      assert.equal(statSync(join(api.folder, 'data', 'secret.key')).mode & 0o077, 0);
      refused(
        await api.request('PATCH', path, { protocol: 'ftps' }),
        422,
        'invalid_body',
        /^password must be given again/,
      );
    });

    it('keeps targets from everyone but admins', async () => {
      const [{ path }, office] = [await setUp(api), await api.as('office')];
      refused(await office.request('GET', TARGETS), 403, 'forbidden');
      refused(await office.request('POST', `${path}/runs`), 403, 'forbidden');
    });

    it("lists a location's targets, and drops them when it is purged", async () => {
      const [{ location, path, target }] = [await setUp(api), await setUp(api)];
      await api.post(`${path}/runs`);
      assert.deepEqual(
        (await api.get(`${TARGETS}?location_id=${location}`)).data.map(({ id }) => id),
        [target.id],
      );
      await api.delete(`/api/list/${location}`);
      refused(await api.request('POST', `${path}/runs`), 409, 'location_archived');
      await api.post(`/api/list/${location}/purge`);
      assert.equal((await api.get(TARGETS)).total, 1);
    });
  });

  describe('across instances and restarts', () => {
    let store;
    const open = [];
    const start = async (settings) => open[open.push(await serve({ ...store.settings, ...EAGER, ...settings })) - 1];
    beforeEach(async () => (store = await scratchStore()));
    afterEach(async () => {
      for (const instance of open.splice(0)) await instance.close();
      await store.remove();
    });

    it('runs each scheduled time once, however many instances there are', async () => {
      const [first] = [await start(), await start(), await start()];
      const { path, runs } = await setUp(first, { schedule: '* * * * * *' });
      await until(async () => (await runs()).length >= 4, 'four scheduled runs');
      await first.patch(path, { enabled: false });
      await until(async () => !(await first.get(path)).running);
      const log = await runs();
      assert.equal(new Set(log.map((run) => run.started_at.slice(0, 19))).size, log.length, 'two runs in one second');
      assert.ok(log.every(({ cause, status }) => cause === 'schedule' && status === 'delivered'));
      assert.equal(server.signIns, log.length);
    });

    it('takes over from an instance that was killed mid-file, and logs no secret', async () => {
      const doomed = await spawnService({ ...store.settings, ...EAGER, LOG_LEVEL: 'debug' });
      server.fault = 'stall';
      const { path, runs } = await setUp(doomed, { on_change: true, password: 'sesame-wrong' });
      await until(() => doomed.output.stderr.includes('target_sign_in'), 'the failure to be logged');
      await doomed.patch(path, { password: ACCOUNT.password });
      await until(() => server.files().length, 'the upload to start');
      const { stdout, stderr } = await doomed.stop('SIGKILL');
      assert.doesNotMatch(stdout + stderr, /sesame/);

      server.fault = null;
      const survivor = await start();
      // In place of waiting a minute for the claim to run out.
      await survivor.services.db.transaction((trx) => trx('delivery_targets').update({ claimed_until: 1 }));
      await until(async () => (await survivor.get(path)).delivered_revision);
      assert.deepEqual(
        (await runs(survivor)).slice(-2).map((run) => run.error_code ?? run.status),
        ['interrupted', 'delivered'],
      );
      assert.deepEqual(server.files(), ['prices.csv']);
    });

    it('stops without waiting for a silent server, and delivers after the restart', async () => {
      server.fault = 'stall';
      const { path } = await setUp(await start({ PRICEBOOK_DELIVERY_TIMEOUT_SECONDS: '3600' }), { on_change: true });
      await until(() => server.files().length, 'the upload to start');
      await open.pop().close();
      server.fault = null;
      const restarted = await start();
      await until(async () => (await restarted.get(path)).delivered_revision);
      assert.equal(items(server.read('prices.csv')).length, 2);
    });

    it('says what to do when the secret key is not the one that stored the password', async () => {
      const keyless = await start();
      const { path } = await setUp(keyless);
      const file = join(store.settings.PRICEBOOK_DATA_DIR, 'secret.key');
      const keyed = await start({ PRICEBOOK_SECRET_KEY: readFileSync(file, 'utf8') });
      rmSync(file);
      assert.equal((await keyed.post(`${path}/test`)).ok, true);
      refused(await keyless.request('POST', `${path}/test`), 409, 'secret_key_mismatch', /PRICEBOOK_SECRET_KEY/);
      await keyless.patch(path, { password: ACCOUNT.password });
      assert.equal((await keyless.post(`${path}/test`)).ok, true);
      refused(await keyed.request('POST', `${path}/runs`), 409, 'secret_key_mismatch');
    });
  });

  describe('timing', () => {
    function next(count, from, setup) {
      const times = [Date.parse(from)];
      while (times.length <= count) times.push(nextRunAfter(times.at(-1), setup, 'America/New_York'));
      return times.slice(1).map((time) => new Date(time).toISOString().slice(5, 16));
    }

    it("follows the store's clock across daylight saving, or the target's own zone", () => {
      assert.deepEqual(next(2, '2027-03-13T00:00Z', { schedule: '30 5 * * *' }), ['03-13T10:30', '03-14T09:30']);
      assert.deepEqual(next(1, '2027-03-13T00:00Z', { schedule: '30 5 * * *', time_zone: 'Europe/Berlin' }), [
        '03-13T04:30',
      ]);
    });

    it('runs once on the nights when an hour is skipped or repeated', () => {
      const days = (times) => times.map((time) => time.slice(0, 5));
      assert.deepEqual(days(next(2, '2027-03-14T00:00Z', { schedule: '30 2 * * *' })), ['03-14', '03-15']);
      assert.deepEqual(days(next(2, '2027-11-07T00:00Z', { schedule: '30 1 * * *' })), ['11-07', '11-08']);
    });

    it('gives a later time also from within the repeated hour', () => {
      for (const now of ['05:10', '05:50', '06:10', '06:50'].map((time) => Date.parse(`2027-11-07T${time}Z`))) {
        assert.ok(nextRunAfter(now, { schedule: '*/15 * * * *' }, 'America/New_York') > now);
      }
    });

    it('doubles the wait after each failure, up to a quarter of an hour', () => {
      assert.deepEqual(
        [1, 2, 3, 7, 5000].map((failures) => backOff(failures, 15_000) / 1000),
        [15, 30, 60, 900, 900],
      );
    });
  });
});
