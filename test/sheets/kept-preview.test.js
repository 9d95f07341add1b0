import assert from 'node:assert/strict';
import { readFileSync, statSync, truncateSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { refused, until } from '../support/client.js';
import { serve, useService } from '../support/service.js';
import { counted, csv, MUG, PAN, stock, storedFiles, uploaded } from './importing.js';

const LOAD = csv(
  'UPC,Description,Department,Qty,Unit Retail,Pallet',
  `${PAN},Frying pan,Kitchen,3,25.00,B-2`,
  `${MUG},Crème mug,Kitchen,5,4.00,`,
  `${MUG},Crème mug,Kitchen,1,4.00,`,
  '071234006786,Pot,Kitchen,1,13o,',
  '071234006411,Lamp,Home,some,9.00,',
);
const STOCK = [
  ['Frying pan', 3, '25.00'],
  ['Crème mug', 6, '4.00'],
  ['Lamp', null, '9.00'],
];
const TWO_HOURS_AGO = new Date(Date.now() - 2 * 3_600_000);

describe('what a preview keeps for its apply', () => {
  const api = useService();
  const pathOf = (name) => join(api.settings.PRICEBOOK_UPLOADS_DIR, name);
  const isThere = (path) => storedFiles(api).map(pathOf).includes(path);

  async function look(records = [], options = {}) {
    const [location_id, before] = [await api.newLocation(records), storedFiles(api)];
    const sheet = `/api/sheets/${await uploaded(api, LOAD)}`;
    const preview = await api.post(`${sheet}/preview`, { location_id, ...options });
    const made = (pattern) => pathOf(storedFiles(api).find((name) => pattern.test(name) && !before.includes(name)));
    return {
      preview,
      sheet,
      location_id,
      file: made(/\.csv$/),
      kept: made(/\.kept\d+$/),
      apply: (more, by = api) =>
        by.request('POST', `${sheet}/apply`, { location_id, preview_id: preview.preview_id, ...more }),
      stock: () => stock(api, location_id, 'description', 'quantity', 'price'),
    };
  }

  it('spares another instance the reading, gives the same report, and then goes', async () => {
    const load = await look();
    writeFileSync(load.file, '');
    const other = await serve(api.settings);
    const { body } = await load.apply({ force: true }, other).finally(other.close);
    assert.deepEqual(counted(body), { added: 3, merged: 1, rejected: 1 });
    for (const part of ['problems', 'problem_groups', 'duplicates', 'totals', 'mapping', 'unmapped_departments'])
      assert.deepEqual(body[part], load.preview[part], part);
    assert.deepEqual([await load.stock(), isThere(load.kept)], [STOCK, false]);
    writeFileSync(load.file, LOAD);
    assert.equal((await api.request('GET', `/api/imports/${body.import_id}/rejected`)).status, 200);
  });

  it('is merged with the records as they are by then', async () => {
    const records = [{ barcode: PAN, description: 'Frying pan', quantity: 10, retail: '20.00' }];
    const [sold, repriced] = [await look(records, { mode: 'receive' }), await look(records)];
    for (const { file } of [sold, repriced]) writeFileSync(file, '');
    await api.post(`/api/pos/${sold.location_id}/sales`, { lines: [{ code: PAN, quantity: 2 }] });
    assert.equal((await sold.apply()).status, 200);
    assert.deepEqual((await sold.stock())[0], ['Frying pan', 11, '25.00']);

    const [{ id }] = await api.records(repriced.location_id);
    await api.patch(`/api/inventory/${repriced.location_id}`, { changes: [{ id, retail: '21.00' }] });
    refused(await repriced.apply(), 409, 'preview_stale');
  });

  it('is not used for other choices', async () => {
    const load = await look();
    refused(await load.apply({ mapping: { barcode: 'UPC', retail: 'Qty' } }), 409, 'preview_stale');
    assert.deepEqual(await load.stock(), []);
  });

  const change = (path, edit) => writeFileSync(path, edit(readFileSync(path, 'latin1')), 'latin1');
  const mishaps = {
    'cut short': (path) => truncateSync(path, statSync(path).size - 20),
    empty: (path) => truncateSync(path),
    'changed in its keys': (path) => change(path, (text) => text.replace(`00${MUG}`, `00${PAN}`)),
    'changed in a price': (path) => change(path, (text) => text.replace('250000', '150000')),
  };
  for (const [mishap, befall] of Object.entries(mishaps)) {
    it(`gives way to the file when it is ${mishap}`, async () => {
      const load = await look();
      befall(load.kept);
      assert.equal((await load.apply()).status, 200);
      assert.deepEqual(await load.stock(), STOCK);
    });
  }

  it('goes after an hour, when newer ones need the room, and with its upload', async () => {
    const [old, large, deleted] = [await look(), await look(), await look()];
    truncateSync(large.kept, 2 ** 30);
    utimesSync(large.kept, new Date(), new Date(Date.now() - 60_000));
    utimesSync(old.kept, TWO_HOURS_AGO, TWO_HOURS_AGO);
    const fresh = await look();
    await api.request('DELETE', deleted.sheet);
    assert.deepEqual(
      [old, large, deleted, fresh].map(({ kept }) => isThere(kept)),
      [false, false, false, true],
    );
    assert.equal((await old.apply()).status, 200);
    assert.deepEqual(await old.stock(), STOCK);

    utimesSync(fresh.kept, TWO_HOURS_AGO, TWO_HOURS_AGO);
    const restarted = await serve(api.settings);
    await until(() => !isThere(fresh.kept), 'the sweep').finally(restarted.close);
  });
});
