import assert from 'node:assert/strict';
import { tablePdf } from '../support/pdfs.js';
import { becomes, button, drop, findings, sees, useApp } from './app.js';

const LIST = [
  ['SKU', 'Description', 'Retail'],
  ...Array.from({ length: 90 }, (_, at) => [`K-${at + 1}`, `Stoneware mug no. ${at + 1}`, `${at + 2}.49`]),
];

describe('PDFs and several files in the web app', () => {
  const { api, open } = useApp();

  it('shows a PDF beside its page, turns both together, and applies it', async () => {
    const id = await api.newLocation();
    const page = await open('office', `/locations/${id}`);
    await drop(page, 'spring.pdf', await tablePdf(LIST, { rules: 'grid' }));
    await sees(page, 'Page 1 of 3');
    const isInked = (canvas) =>
      canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.includes(0);
    assert.equal(await page.locator('.pdf-paper canvas').evaluate(isInked), true);
    assert.deepEqual(await findings(page), []);
    await button(page, 'Next page of the PDF').click();
    await sees(page, 'Page 2 of 3');
    await sees(page.getByRole('table', { name: 'The sheet' }), 'Stoneware mug no. 41');
    await button(page, 'Apply').click();
    await becomes(async () => (await api.records(id)).length, 90);
  });

  it('takes several files as one load', async () => {
    const id = await api.newLocation();
    const page = await open('office', `/locations/${id}`);
    await page
      .locator('input[type=file]')
      .first()
      .setInputFiles([
        { name: 'pallet 2.pdf', mimeType: 'application/pdf', buffer: await tablePdf(LIST.slice(0, 4)) },
        { name: 'pallet 1.csv', mimeType: 'text/csv', buffer: Buffer.from('SKU,Description,Retail\nP1,Pan,9.99\n') },
      ]);
    await sees(page, 'pallet 1 and 1 more.zip');
    await button(page, 'Apply').click();
    await becomes(async () => (await api.records(id)).map(({ sku }) => sku), ['P1', 'K-1', 'K-2', 'K-3']);
  });
});
