import { ITEMS_A_LOAD, medianTimes, scanner, stockLoads } from './support/lookups.js';

const LOADS = 200;

export default async function run({ service: start, compare }) {
  const service = await start();
  await stockLoads(service, LOADS);
  const [{ id }] = (await service.get('/api/stores')).data;
  const [first] = (await service.get('/api/list?sort_order=asc&limit=1')).data;
  const tills = [await scanner(service, id, LOADS * ITEMS_A_LOAD), await scanner(service, first.id, ITEMS_A_LOAD)];
  const [ours, baseline] = await medianTimes(tills);
  const work = 'Lookup in a store of 200 loads';
  compare({ work, ours, against: 'in one of those', baseline, unit: 'ms', atMost: 1.5 });
}
