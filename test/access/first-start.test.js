import assert from 'node:assert/strict';
import { send, useStarter } from '../http/raw.js';
import { clientFor, refused, until } from '../support/client.js';
import { listen } from '../support/events.js';
import { pricebook, spawnService } from '../support/processes.js';
import { serve } from '../support/service.js';
import { browserAfter, PASSWORD, signIn } from './browser.js';

describe('the first start', () => {
  const start = useStarter();

  async function noticesOfNextStart(settings) {
    const again = await serve(settings);
    await again.close();
    return again.notices.join('\n');
  }

  it('prints an admin key once, and keeps it out of the log', async () => {
    const api = await start({ PRICEBOOK_ADMIN_KEY: undefined, LOG_LEVEL: 'debug' }, undefined, spawnService);
    const [key] = await until(() => /pb_\w+/.exec(api.output.stdout), 'the key');
    const admin = clientFor(api.url, key);
    const [{ id }] = (await admin.get('/api/keys')).data;
    refused(await admin.request('DELETE', `/api/keys/${id}`), 409, 'last_admin');
    assert.doesNotMatch(await noticesOfNextStart({ ...api.settings, LOG_LEVEL: 'error' }), /pb_/);
    assert.ok(!(await api.stop()).stderr.includes(key));
  });

  it('prints a link that makes one admin, however many use it at once', async () => {
    const api = await start();
    assert.doesNotMatch(api.notices.join(), /pb_/);
    const [, token] = api.notices[0].split(`${api.url}/setup#`);
    const visitor = clientFor(api.url);
    assert.deepEqual(await visitor.get('/api/session'), { status: 'setup_due', actor: null, csrf_token: null });
    const setUp = (username, token) => visitor.request('POST', '/api/setup', { token, username, password: PASSWORD });
    refused(await setUp('stranger', 'a guess'), 403, 'invalid_setup_token');

    const replies = await Promise.all([setUp('first', token), setUp('second', token)]);
    replies.sort((a, b) => a.status - b.status);
    refused(replies[1], 409, 'setup_done');
    assert.equal((await browserAfter(api.url, replies[0]).get('/api/accounts')).total, 1);
    assert.equal((await visitor.get('/api/session')).status, 'signed_out');
    assert.equal(await noticesOfNextStart(api.settings), '');
  });
});

describe('pricebook user and pricebook key', () => {
  const start = useStarter();

  it('creates an admin, and recovers a lost password beside a running service', async () => {
    const api = await start();
    const run = (args, input) => pricebook(['user', ...args], api.settings, input);
    await run(['create', 'owner', '--role', 'admin', '--password-stdin'], `${PASSWORD}\n`);
    assert.match((await api.services.db.read('accounts').first()).password_hash, /^scrypt\$32768,8,3\$/);
    const before = await signIn(api.url, 'owner');
    await signIn(api.url, 'owner', (await run(['password', 'owner'])).stdout.trim());
    await until(async () => (await before.get('/api/session')).status === 'signed_out', 'the old session to end');
    assert.deepEqual(await run(['disable', 'owner']), {
      code: 1,
      stdout: '',
      stderr: "pricebook: 'owner' is the only admin. Make someone else an admin first.\n",
    });
    assert.equal((await run(['list'])).stdout, 'owner  admin  all locations\n');
  });

  it('makes a confined key, and revoking it closes its stream in the running service', async () => {
    const api = await start();
    const run = (...args) => pricebook(['key', ...args], api.settings);
    const location = await api.newLocation([], { name: 'Main Street' });
    const made = await run('create', 'Till 3', '--role', 'pos', '--location', 'main street');
    const stream = await listen(clientFor(api.url, made.stdout.trim()), location);
    assert.equal(stream.response.statusCode, 200);
    const [key] = JSON.parse((await run('list', '--json')).stdout).data;
    assert.deepEqual([key.name, key.location_ids, key.created_by], ['Till 3', [location], 'command line']);
    assert.equal((await run('revoke', key.id)).code, 0);
    await until(() => stream.closed, 'the stream to close');
  });
});

describe('PRICEBOOK_AUTH=off', () => {
  const start = useStarter({ PRICEBOOK_AUTH: 'off', PRICEBOOK_ADMIN_KEY: undefined });

  it('is refused unless the service is bound to loopback', async () => {
    for (const HOST of ['0.0.0.0', '::']) await assert.rejects(start({ HOST }), /PRICEBOOK_AUTH=off .* loopback/);
  });

  it("lets this machine's person in, but not another site's page in their browser", async () => {
    const api = await start();
    assert.equal((await api.get('/api/session')).actor.role, 'admin');
    await api.post('/api/list', { name: 'Mine' }, { origin: api.url });
    const ask = (headers) => send(api.url, 'GET', '/api/list', headers);
    for (const host of ['localhost:1421', '[::1]:1421']) assert.equal((await ask({ host })).body.total, 1);
    for (const host of ['rebound.example', '127.0.0.1.example:1421'])
      refused(await ask({ host }), 403, 'host_forbidden');
    for (const origin of ['https://site.example', 'null', 'http://127.0.0.1:1'])
      refused(await ask({ origin }), 403, 'origin_forbidden');
  });
});
