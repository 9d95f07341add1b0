// Imports share a thread, so what a PDF's reader leaves behind in it must not slow the next file.
import assert from 'node:assert/strict';
import { tablePdf } from '../test/support/pdfs.js';
import { inRounds, ITEMS, medianRound, onFreshService } from './support/imports.js';
import { importManifest, manifestFile } from './support/manifests.js';

const LIST = [
  ['SKU', 'Description', 'Unit Retail'],
  ['K-1', 'Frying pan', '18.97'],
  ['K-2', 'Stockpot', '29.88'],
  ['K-3', 'Colander', '6.50'],
];

export default async function run({ service: start, compare }) {
  const path = await manifestFile('csv', ITEMS);
  const importAfter = (bytes, name) =>
    onFreshService(start, async (service, location) => {
      const reply = await service.importFile(await service.newLocation(), bytes, {}, name);
      assert.equal(reply.body.counts?.added, LIST.length - 1, reply.text);
      return importManifest(service, location, path, { added: ITEMS });
    });
  const rounds = await inRounds(async () => ({
    pdf: await importAfter(await tablePdf(LIST), 'list.pdf'),
    csv: await importAfter(Buffer.from(LIST.join('\n')), 'list.csv'),
  }));
  compare({
    work: '100,000 x 12 .csv, after a small PDF',
    ...medianRound(rounds, 'pdf', 'csv'),
    against: 'after a small CSV',
    atMost: 1.2,
  });
}
