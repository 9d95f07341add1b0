// Installs the package outside the checkout, from its tarball or with --git from its repository, and uses it there.
// The commands are those of docs/operations.md, with the node and npm that are on the PATH.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const scratch = mkdtempSync(join(tmpdir(), 'pricebook-package-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
const [home, work] = [join(scratch, 'home'), join(scratch, 'work')];
for (const folder of [home, work]) mkdirSync(folder);
const npm = (cwd, ...args) =>
  execFileSync('npm', ['--loglevel=error', ...args], { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });

function tarball() {
  npm('.', 'pack', '--pack-destination', scratch);
  return join(
    scratch,
    readdirSync(scratch).find((name) => name.endsWith('.tgz')),
  );
}

const fromGit = process.argv.includes('--git');
const needsNoScripts = parseInt(process.versions.node) >= 22;
if (fromGit) npm(home, 'install', '--allow-git=root', `git+${pathToFileURL('.')}`);
else npm(home, 'install', '--global', `--prefix=${home}`, ...(needsNoScripts ? ['--ignore-scripts'] : []), tarball());

const installed = join(home, fromGit ? '' : 'lib', 'node_modules/pricebook');
const command = join(home, fromGit ? 'node_modules/.bin' : 'bin', 'pricebook');
const key = crypto.randomUUID();
const options = { cwd: work, env: { PATH: process.env.PATH, PORT: '0', PRICEBOOK_ADMIN_KEY: key } };
const files = readdirSync(installed, { recursive: true });

const example = join(
  installed,
  'examples',
  readdirSync(join(installed, 'examples')).find((name) => name.endsWith('.csv')),
);
const { counts } = JSON.parse(execFileSync(command, ['import', example, '--location', 'Example', '--json'], options));
assert.ok(counts.added > 0);

const service = spawn(command, ['serve'], { ...options, stdio: ['ignore', 'pipe', 'inherit'] });
process.on('exit', () => service.kill());
const [url] = /http:\S+/.exec((await once(service.stdout, 'data', { signal: AbortSignal.timeout(60_000) }))[0]);

async function get(path, init = {}) {
  const response = await fetch(url + path, {
    ...init,
    headers: { 'x-api-key': key, 'content-type': 'application/json' },
  });
  assert.equal(response.status, 200, path);
  return response.text();
}

for (const page of ['/', '/docs/swagger/', '/docs/rapidoc/']) {
  const assets = [...(await get(page)).matchAll(/(?:src|href)="(\/[^"]+)"/g)];
  assert.ok(assets.length > 0, page);
  for (const [, asset] of assets) await get(asset);
}
assert.equal(await get('/openapi.yaml'), readFileSync('openapi.yaml', 'utf8'));
assert.match(await get('/api/templates'), /walmart-salvage/);

const [{ id }] = JSON.parse(await get('/api/list')).data;
const [record] = JSON.parse(await get(`/api/inventory/${id}`)).data;
assert.equal(JSON.parse(await get(`/api/pos/${id}/lookup/${record.barcode}`)).price, record.price);
const tags = { format: 'pdf', items: [{ record_id: record.id, copies: 1 }] };
assert.match(await get(`/api/labels/${id}`, { method: 'POST', body: JSON.stringify(tags) }), /^%PDF/);

service.kill();
await once(service, 'exit');
assert.ok(existsSync(join(work, 'data/pricebook.sqlite')), 'the data goes to the working folder');
assert.deepEqual(readdirSync(installed, { recursive: true }), files, 'nothing is written into the package');
console.log(`Node ${process.versions.node}, npm ${npm(home, '--version').trim()}:`);
console.log(`The installed package imports ${counts.added} records, and serves the app, the docs, a lookup and a tag.`);
