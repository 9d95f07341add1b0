import assert from 'node:assert/strict';
import { tablePdf } from '../test/support/pdfs.js';
import { peakMegabytes, processorSeconds, seconds } from './support/measure.js';

const ROWS_PER_PAGE = 45;
const GOODS = [
  'Stoneware mug, sage',
  'Stainless stockpot with a glass lid and two handles',
  'Desk lamp',
  'Garden rake',
];

function listOf(pages) {
  const rows = Array.from({ length: pages * ROWS_PER_PAGE }, (_, at) => {
    const cost = 1 + ((at * 37) % 4000) / 100;
    return [
      `K-${at}`,
      `${GOODS[at % GOODS.length]} no. ${at}`,
      `${1 + (at % 24)}`,
      cost.toFixed(2),
      (cost * 3).toFixed(2),
    ];
  });
  const layout = { rowsPerList: ROWS_PER_PAGE, rules: 'grid', wrapAt: 18, sign: 'far', furniture: true };
  return tablePdf([['SKU', 'Description', 'Qty', 'Unit Cost', 'Unit Retail'], ...rows], layout);
}

export default async function run({ service: start, compare }) {
  async function measure(pages) {
    const [warming, pdf] = [await listOf(2), await listOf(pages)];
    const service = await start();
    await service.importFile(await service.newLocation(), warming, {}, 'warming.pdf');
    const [location, idle] = [await service.newLocation(), peakMegabytes(service)];
    let reply;
    const started = processorSeconds(service);
    const wall = await seconds(async () => (reply = await service.importFile(location, pdf, {}, 'list.pdf')));
    assert.equal(reply.body.counts?.added, pages * ROWS_PER_PAGE, reply.text.slice(0, 500));
    const time = started === null ? wall : processorSeconds(service) - started;
    const memory = idle && peakMegabytes(service) - idle;
    await service.stop();
    return { time, memory };
  }
  const [short, long] = [await measure(50), await measure(500)];
  const target = { against: '50 pages', atMost: 10 };
  compare({
    work: 'A 500-page PDF, upload to commit, in processor time where the system tells it',
    ours: long.time,
    baseline: short.time,
    unit: 's',
    ...target,
  });
  if (long.memory)
    compare({
      work: 'The memory that it adds at its peak',
      ours: long.memory,
      baseline: short.memory,
      unit: 'MB',
      ...target,
    });
}
