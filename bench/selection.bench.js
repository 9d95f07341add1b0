// What the grid asks of the service on 100,000 records: filters, totals, and changing all that match.
import assert from 'node:assert/strict';
import { stockedLocation } from './support/manifests.js';
import { seconds } from './support/measure.js';

export const onRequest = true;

const RECORDS = 100_000;
const FILTERS = JSON.stringify([
  { column: 'price', min: 20 },
  { column: 'description', contains: 'kettle' },
]);

export default async function ({ service: start, compare }) {
  const service = await start();
  await stockedLocation(service, RECORDS);
  let location;
  const importing = await seconds(async () => (location = await stockedLocation(service, RECORDS)));
  const list = `/api/inventory/${location}`;
  for (const [what, path] of [
    ['two filters', `?filters=${encodeURIComponent(FILTERS)}`],
    ['totals', '/totals'],
  ]) {
    const [first, next] = [
      await seconds(() => service.get(list + path)),
      await seconds(() => service.get(list + path)),
    ];
    console.log(`          ${what}: ${(first * 1000).toFixed(0)} ms at first, then ${(next * 1000).toFixed(0)} ms`);
  }
  const markdown = { selection: { matching: {} }, adjust: { field: 'price', percent: -25, ending: '0.99' } };
  compare({
    work: 'Marking down all of 100,000 records',
    ours: await seconds(async () =>
      assert.equal((await service.post(`${list}/selection/change`, markdown)).updated, RECORDS),
    ),
    against: 'importing them',
    baseline: importing,
    unit: 's',
    atMost: 2,
  });
}
