// Questions about the past, after 50,000 sales and 20 re-imports, beside the same in a fresh store.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { Agent, request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pricebook } from '../test/support/processes.js';
import { anyBarcode, asker, medianTimes } from './support/lookups.js';
import { barcodeOf } from './support/manifests.js';

const ITEMS = 5000;
const REIMPORTS = 20;
const SALES = 50_000;
const TILLS = 16;
/** Each receipt has one of these, and any other item. */
const BEST_SELLERS = 10;

const skuOf = (index) => `K${10_000 + index}`;

/** Each edition of the list moves every price, and restocks every item. */
async function importEdition(service, location, edition) {
  const rows = Array.from({ length: ITEMS }, (_, index) => {
    const cents = 199 + ((index * 7919) % 9800) + edition * 10;
    return `${barcodeOf(index)},${skuOf(index)},Item ${index},${300 + (index % 24)},${(cents / 100).toFixed(2)}`;
  });
  const reply = await service.importFile(location, ['UPC,SKU,Description,Qty,Unit Retail', ...rows].join('\n'));
  assert.equal(reply.body.counts?.[edition ? 'updated' : 'added'], ITEMS, reply.text.slice(0, 500));
}

/** A location with the first edition, its store, and the time and their revisions just after that. */
async function opened(service) {
  const location = await service.newLocation();
  await importEdition(service, location, 0);
  const [{ id: store }] = (await service.get('/api/stores')).data;
  const revisions = {};
  for (const outlet of [location, store]) {
    const { headers } = await service.request('GET', `/api/pos/${outlet}/price-file?template=plu`);
    revisions[outlet] = headers.get('x-revision');
  }
  return { location, store, revisions, at: new Date().toISOString() };
}

async function sell({ url, credentials }, location, receipts) {
  const agent = new Agent({ keepAlive: true });
  const options = { agent, method: 'POST', headers: { ...credentials, 'content-type': 'application/json' } };
  async function till() {
    while (receipts-- > 0) {
      const body = JSON.stringify({ lines: [{ code: anyBarcode(BEST_SELLERS) }, { code: anyBarcode(ITEMS) }] });
      const [response] = await once(request(`${url}/api/pos/${location}/sales`, options).end(body), 'response');
      assert.equal(response.resume().statusCode, 201);
    }
  }
  await Promise.all(Array.from({ length: TILLS }, till));
  agent.destroy();
}

async function succeed(args, settings) {
  const { code, stderr } = await pricebook(args, settings);
  assert.equal(code, 0, stderr);
}

/** The store is aged once, on SQLite, where that is quickest. Each database gets it from a backup. */
async function age(start) {
  const service = await start({ DATABASE_URL: '' });
  const first = await opened(service);
  for (let edition = 1; edition <= REIMPORTS; edition++) {
    await importEdition(service, first.location, edition);
    await sell(service, first.location, SALES / REIMPORTS);
  }
  await service.stop();
  const folder = mkdtempSync(join(tmpdir(), 'pricebook-aged-'));
  process.on('exit', () => rmSync(folder, { recursive: true }));
  const backup = join(folder, 'aged.backup');
  await succeed(['backup', backup], service.settings);
  return { ...first, backup };
}
let ageing;

async function questions(service, { location, store, revisions, at }) {
  const pos = `/api/pos/${location}`;
  const bestSeller = await service.get(`${pos}/lookup/${barcodeOf(0)}`);
  const ask = (path, expected) => asker(service, () => path, expected);
  const file = (outlet, since = '') => ask(`/api/pos/${outlet}/price-file?template=plu${since}`, barcodeOf(ITEMS - 1));
  return {
    bySku: asker(service, () => `${pos}/lookup/${skuOf(Math.floor(Math.random() * ITEMS))}?at=${at}`),
    history: ask(`/api/pricing/${location}/records/${bestSeller.id}/price-history`, '"price":"1.99"'),
    fullFile: file(location),
    changes: file(location, `&since=${revisions[location]}`),
    fullStoreFile: file(store),
    storeChanges: file(store, `&since=${revisions[store]}`),
  };
}

export default async function run({ service: start, store, compare }) {
  const past = await (ageing ??= age(start));
  const { settings } = await store();
  await succeed(['restore', past.backup], settings);
  const aged = await questions(await start(settings), past);
  const young = await start();
  const fresh = await questions(young, await opened(young));

  for (const [work, against, askers, count] of [
    ['Lookup by SKU as of the first import', 'a fresh store', [aged.bySku, fresh.bySku], 200],
    ['Price file since the first import', "a fresh store's full file", [aged.changes, fresh.fullFile], 3],
    ['The same for its store', "a fresh store's full file", [aged.storeChanges, fresh.fullStoreFile], 3],
    ["A best seller's price history", 'a fresh store', [aged.history, fresh.history], 200],
  ]) {
    const [ours, baseline] = await medianTimes(askers, count);
    compare({ work, ours, against, baseline, unit: 'ms', atMost: 2 });
  }
}
