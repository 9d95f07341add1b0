import assert from 'node:assert/strict';
import { refused } from '../support/client.js';
import { useService } from '../support/service.js';
import { applied, counted, csv, LAMP, MUG, PAN, PAN_CASE, remarks, stock } from './importing.js';

const mapping = { barcode: 'UPC', sku: 'SKU', description: 'Name', quantity: 'Qty', retail: 'Retail' };

describe('matching rows to records', () => {
  const api = useService();
  const apply = (location, rows, options) =>
    applied(api, location, csv('UPC,SKU,Name,Qty,Retail', ...rows), { mapping, header_row: 1, ...options });

  async function withCase() {
    const location = await api.newLocation([{ barcode: PAN, description: 'Pan', quantity: 1, retail: '10.00' }]);
    const [{ id }] = await api.records(location);
    for (const substitute of [{ code: PAN_CASE, units: 12 }, { code: 'OLD-7' }]) {
      await api.post(`/api/inventory/${location}/${id}/substitutes`, substitute);
    }
    return location;
  }

  it('indexes the codes that an item ends up with, where a later row has others', async () => {
    const location = await api.newLocation();
    await apply(location, ['01234565,K1,Pan,1,9.00', '012345000065,K2,Pan,1,9.00'], { on_duplicate: 'last' });
    const [{ barcode }] = await api.records(location);
    const found = async (code) => (await api.request('GET', `/api/pos/${location}/lookup/${code}`)).status;
    assert.deepEqual(
      [barcode, await found(barcode), await found('K2'), await found('K1')],
      ['012345000065', 200, 200, 404],
    );
    refused(await api.request('POST', `/api/inventory/${location}`, { barcode }), 409, 'barcode_taken');
  });

  for (const [short, whole] of [
    [PAN.slice(0, -1), PAN],
    ['01234565', '012345000065'],
  ]) {
    it(`takes ${short} and ${whole} for one record, which keeps the whole code`, async () => {
      for (const [stored, sent] of [
        [short, whole],
        [whole, short],
      ]) {
        const location = await api.newLocation([{ barcode: stored, description: 'Pan', retail: '9.00' }]);
        const result = await apply(location, [`${sent},,Pan,1,8.00`, `${MUG},,Mug,1,2.00`, `${LAMP},,Lamp,1,3.00`]);
        assert.deepEqual(counted(result), { added: 2, updated: 1 });
        assert.ok(result.problems.some(({ code }) => code === 'matched_by_short_form'));
        for (const scanned of [short, whole]) {
          const { barcode, price } = await api.get(`/api/pos/${location}/lookup/${scanned}`);
          assert.deepEqual([barcode, price], [whole, '8.00']);
        }
      }
    });
  }

  it('rounds an imported manual price to whole cents', async () => {
    const location = await api.newLocation();
    await apply(location, [`${PAN},,Pan,1,4.125`], { mapping: { barcode: 'UPC', price: 'Retail' } });
    assert.deepEqual(await stock(api, location, 'price', 'price_source'), [['4.13', 'manual']]);
  });

  it('matches a barcode in any spelling, and never makes one item of two barcodes', async () => {
    const location = await api.newLocation([{ barcode: PAN, sku: 'K7', description: 'Pan' }]);
    const result = await apply(location, [`00${PAN},K7,Pan,1,5.00`, `${MUG},K7,Pan,2,6.00`]);
    assert.deepEqual(counted(result), { added: 1, updated: 1 });
    assert.deepEqual(await stock(api, location, 'barcode', 'retail'), [
      [PAN, '5.00'],
      [MUG, '6.00'],
    ]);
  });

  it('updates the record that has a SKU even if it has a barcode, and likewise by description', async () => {
    const location = await api.newLocation([
      { barcode: PAN, sku: 'K7' },
      { barcode: MUG, description: 'Blue mug' },
    ]);
    const result = await apply(location, [',k7,,1,5.00', ',,Blue mug,2,6.00']);
    assert.deepEqual(remarks(result), [[3, 'matched_by_elimination']]);
    assert.deepEqual(await stock(api, location, 'barcode', 'sku', 'retail'), [
      [PAN, 'K7', '5.00'],
      [MUG, null, '6.00'],
    ]);
  });

  it('gives a new barcode to the record that has its SKU and none', async () => {
    const location = await api.newLocation([{ sku: 'K7', cost: '1.00' }]);
    assert.deepEqual(counted(await apply(location, [`${PAN},K7,Pan,1,5.00`])), { updated: 1 });
    assert.equal((await api.get(`/api/pos/${location}/lookup/${PAN}`)).cost, '1.00');
  });

  it('does not choose between two new barcodes that have the SKU of one record', async () => {
    const location = await api.newLocation([{ sku: 'K7' }]);
    const result = await apply(location, [`${PAN},K7,Small,1,5.00`, `${MUG},K7,Large,1,6.00`]);
    assert.deepEqual(
      [counted(result), remarks(result)],
      [
        { added: 2 },
        [
          [2, 'key_shared'],
          [3, 'key_shared'],
        ],
      ],
    );
  });

  it('tells records with one SKU apart by description, and rejects a row that fits several', async () => {
    const sizes = [
      [PAN, 'Small'],
      [MUG, 'Medium'],
      [LAMP, 'Large'],
    ];
    const location = await api.newLocation(
      sizes.map(([barcode, description]) => ({ barcode, sku: 'K7', description })),
    );
    const result = await apply(location, [',K7,Large,1,6.00', ',K7,,1,5.00'], { mode: 'replace' });
    assert.deepEqual([counted(result), remarks(result)], [{ updated: 1, rejected: 1 }, [[3, 'ambiguous_match']]]);
    assert.deepEqual(await stock(api, location, 'retail'), [[null], [null], ['6.00']]);
  });

  it('adds up a barcode row and a SKU row for one record, and says so', async () => {
    const location = await api.newLocation([{ barcode: PAN, sku: 'K7' }]);
    const result = await apply(location, [',K7,,3,5.00', `${PAN},,Pan,5,5.00`], { on_duplicate: 'first' });
    assert.deepEqual([counted(result), remarks(result)], [{ updated: 1, merged: 1 }, [[3, 'same_record']]]);
    assert.deepEqual(await stock(api, location, 'quantity'), [[8]]);
  });

  it("never gives a record the price of a codeless row that only shares another row's description", async () => {
    const location = await api.newLocation([{ barcode: PAN, description: 'Assorted toys' }]);
    const rows = [`${PAN},,Assorted toys,1,5.00`, ',,Assorted toys,2,19.00'];
    assert.deepEqual(remarks(await apply(location, rows)), [[3, 'key_shared']]);
    assert.deepEqual(await stock(api, location, 'barcode', 'retail'), [
      [PAN, '5.00'],
      [null, '19.00'],
    ]);
    assert.deepEqual(counted(await apply(location, rows)), { unchanged: 2 });
  });

  it("matches a substitute code, which does not become the record's barcode", async () => {
    const location = await withCase();
    await apply(location, ['OLD-7,,Frying pan,4,12.00']);
    assert.deepEqual(await stock(api, location, 'barcode', 'description', 'quantity', 'retail'), [
      [PAN, 'Frying pan', 4, '12.00'],
    ]);
  });

  it("counts a case in units, and never takes its price or name for the unit's", async () => {
    const location = await withCase();
    const result = await apply(location, [`${PAN},,Pan,3,11.00`, `${PAN_CASE},C7,Case of pans,2,120.00`], {
      mode: 'receive',
    });
    assert.deepEqual(remarks(result), [
      [3, 'case_price_ignored'],
      [3, 'same_record'],
    ]);
    assert.deepEqual(await stock(api, location, 'sku', 'description', 'quantity', 'retail'), [
      [null, 'Pan', 28, '11.00'],
    ]);
  });

  describe('when records are twins', () => {
    const twins = () =>
      api.newLocation([
        { sku: 'K7', description: 'Mug', retail: '1.00', department: '8' },
        { sku: 'K7', description: 'Mug', retail: '2.00' },
        { sku: 'K7', description: 'Cup', retail: '3.00' },
        { barcode: PAN, sku: 'K7', description: 'Mug', retail: '4.00' },
        { description: 'Mug', retail: '5.00', quantity: 1 },
        { description: 'mug', retail: '5.00', quantity: 2 },
      ]);

    for (const format of ['csv', 'xlsx']) {
      it(`changes nothing by importing the ${format} export, mapped departments included`, async () => {
        const location = await twins();
        await api.post('/api/departments', { name: `Home ${format}` });
        const mappings = [{ vendor_department: '8', department: `Home ${format}` }];
        await api.put(`/api/inventory/${location}/foreign-departments`, { mappings });
        const { bytes } = await api.request(
          'GET',
          `/api/inventory/${location}/download?format=${format}&sort_by=retail&sort_order=desc`,
        );
        const result = await applied(api, location, bytes, { mode: 'replace' });
        assert.deepEqual([counted(result), result.problems, result.changeset_id], [{ unchanged: 6 }, [], null]);
      });
    }

    it('finds the one twin that was edited, and says that it did so by elimination', async () => {
      const location = await twins();
      const result = await apply(location, [',K7,Mug,,1.25', ',K7,Mug,,2.00']);
      assert.deepEqual(
        [counted(result), remarks(result)],
        [{ updated: 1, unchanged: 1 }, [[2, 'matched_by_elimination']]],
      );
      assert.deepEqual((await stock(api, location, 'retail')).slice(0, 2), [['1.25'], ['2.00']]);
    });

    it('rejects the rows when both were edited', async () => {
      assert.deepEqual(counted(await apply(await twins(), [',K7,Mug,,1.25', ',K7,Mug,,2.25'])), { rejected: 2 });
    });
  });
});
