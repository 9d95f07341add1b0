import { ITEMS_A_LOAD, medianTimes, scanner, stockLoads } from './support/lookups.js';
import { stockedLocation } from './support/manifests.js';

const LOCATIONS = 500;

export default async function run({ service: start, compare }) {
  const [many, one] = [await start(), await start()];
  await stockLoads(many, LOCATIONS);
  await stockedLocation(one, 2000);
  const tills = [await scanner(many, null, LOCATIONS * ITEMS_A_LOAD), await scanner(one, null, 2000)];
  const [ours, baseline] = await medianTimes(tills);
  const work = 'Lookup across 500 locations';
  compare({ work, ours, against: 'across one location of 2,000', baseline, unit: 'ms', atMost: 1.5 });
}
