// Lookups of random barcodes with a till's key: their rate, and their time across many locations.
import { openServices } from '../dist/app.js';
import { commit } from '../dist/database/commit.js';
import { BLANK, writeRecords } from '../dist/inventory/index.js';
import { bareKoa, medianTimes, requestRate, scanner } from './support/lookups.js';
import { barcodeOf, stockedLocation } from './support/manifests.js';
import { median } from './support/measure.js';

const ITEMS = 100_000;
const LOCATIONS = 500;
const LOADS = 200;
const ITEMS_EACH = 200;
/** One key asks far faster here than the default limit lets any till. */
const LIMITS = { RATE_LIMIT_PRESET: 'permissive' };

async function rate({ database, store, compare, limit }, till) {
  const work = 'Lookups of random barcodes among 100,000, 32 connections';
  const { folder } = await store();
  const bare = await bareKoa();
  const rates = { ours: [], baseline: [] };
  try {
    for (let round = 0; round < 4; round++) {
      rates.baseline.push(await requestRate(bare.url, till, folder, 2));
      rates.ours.push(await requestRate(till.url, till, folder, 2));
    }
  } finally {
    bare.stop();
  }
  if (rates.ours.includes(null)) return limit({ work: `${work} (needs wrk)`, ours: null });
  // The first round warms both servers up.
  const [ours, baseline] = [median(rates.ours.slice(1)), median(rates.baseline.slice(1))];
  const atLeast = database === 'SQLite' ? 0.35 : 0.2;
  compare({ work, ours, against: 'bare Koa answering a constant', baseline, unit: 'a second', atLeast });
}

/** Through the write path, as 500 imports would take minutes. */
async function stockManyLocations(service, locations = LOCATIONS) {
  const { db, close } = await openServices(service.settings);
  for (let first = 0; first < locations * ITEMS_EACH; first += ITEMS_EACH) {
    const id = db.ids.decode('location', await service.newLocation());
    const edits = Array.from({ length: ITEMS_EACH }, (_, at) => ({
      before: null,
      after: { ...BLANK, barcode: barcodeOf(first + at), description: `Item ${first + at}`, retail: 114_200 },
    }));
    await commit(db, id, { type: 'system', name: 'bench' }, 'import', (change) => writeRecords(change, edits));
  }
  await close();
}

async function acrossLocations({ service: start, compare }) {
  const [many, one] = [await start(), await start()];
  await stockManyLocations(many);
  await stockedLocation(one, 2000);
  const tills = [await scanner(many, null, LOCATIONS * ITEMS_EACH), await scanner(one, null, 2000)];
  const [ours, baseline] = await medianTimes(tills);
  const work = 'Lookup across 500 locations';
  compare({ work, ours, against: 'across one location of 2,000', baseline, unit: 'ms', atMost: 1.5 });
}

async function inStore({ service: start, compare }) {
  const service = await start();
  await stockManyLocations(service, LOADS);
  const [{ id }] = (await service.get('/api/stores')).data;
  const [first] = (await service.get('/api/list?sort_order=asc&limit=1')).data;
  const tills = [await scanner(service, id, LOADS * ITEMS_EACH), await scanner(service, first.id, ITEMS_EACH)];
  const [ours, baseline] = await medianTimes(tills);
  compare({
    work: 'Lookup in a store of 200 loads',
    ours,
    against: 'in one of those',
    baseline,
    unit: 'ms',
    atMost: 1.5,
  });
}

export default async function run(bench) {
  const service = await bench.service(LIMITS);
  const till = await scanner(service, await stockedLocation(service, ITEMS), ITEMS);
  await rate(bench, till);
  await service.stop();
  await acrossLocations(bench);
  await inStore(bench);
}
