import assert from 'node:assert/strict';
import { useService } from '../support/service.js';
import { counted, PAN_CASE, remarks } from './importing.js';
import { codes, manifest, openLoad, typedInto } from './keeping.support.js';

describe('an export that comes back', () => {
  const api = useService();
  let load;
  beforeEach(async () => (load = await openLoad(api, manifest('A1,Pan,10,4.00,20.00', 'B2,Mug,5,1.00,3.00'))));
  const pan = async () => (await load.has('quantity', 'price', 'price_source'))[0];
  const markDown = (id, percent_off) => api.put(`/api/pricing/${id}/rules`, { rules: [{ percent_off }] });

  describe('as a workbook', () => {
    it('applies only the cells that were edited', async () => {
      const file = await typedInto(await load.export(), { A1: { 'Manual price': 15 } });
      await load.sell('A1', 3);
      await load.edit('B2', { sku: 'B3', description: 'Cup', retail: '3.50' });
      await markDown(load.id, '10');
      const result = await load.apply(file);
      assert.deepEqual([counted(result), codes(result)], [{ updated: 1, unchanged: 1 }, []]);
      assert.deepEqual(await load.has('sku', 'description', 'quantity', 'price'), [
        ['A1', 'Pan', 7, '15.00'],
        ['B3', 'Cup', 5, '3.15'],
      ]);
    });

    it('takes what is typed under Price, and clears an emptied Manual price', async () => {
      await markDown(load.id, '50');
      await load.apply(await typedInto(await load.export(), { A1: { Price: 9 } }));
      assert.deepEqual(await pan(), [10, '9.00', 'manual']);
      await load.apply(await typedInto(await load.export(), { A1: { 'Manual price': null } }));
      assert.deepEqual(await pan(), [10, '10.00', 'rule']);
    });

    it('says which typed prices it does not take', async () => {
      const edits = { A1: { Price: 15, 'Manual price': 16 }, B2: { Price: 'two' } };
      const result = await load.apply(await typedInto(await load.export(), edits));
      assert.deepEqual(codes(result), ['price_not_taken', 'price_not_taken']);
      assert.deepEqual((await load.has('price')).flat(), ['16.00', '3.00']);
    });

    it('takes a quantity as of the export, once, however often the file is edited and imported', async () => {
      const exported = await load.export();
      await load.sell('A1', 3);
      const first = await typedInto(exported, { A1: { Quantity: 12, Price: 15 }, C3: { Quantity: 4, Price: 2 } });
      await load.apply(first);
      await load.sell('C3', 1);
      assert.equal((await load.apply(first)).changeset_id, null);
      assert.deepEqual(codes(await load.apply(await typedInto(first, { A1: { Quantity: 11, Price: 14 } }))), []);
      assert.deepEqual(await load.has('quantity', 'price'), [
        [8, '14.00'],
        [5, '3.00'],
        [3, '2.00'],
      ]);
    });

    it("keeps a later count or price, and a colleague's edit of the same file, as conflicts", async () => {
      const exported = await load.export();
      await load.count('A1', 6);
      await load.edit('A1', { price: '17.00' });
      await load.apply(await typedInto(exported, { B2: { Price: 2.5 } }));
      const file = await typedInto(exported, { A1: { Quantity: 12, Price: 15 } });
      const { conflicts, changeset_id } = await load.apply(file);
      assert.deepEqual(
        [changeset_id, ...conflicts.map(({ fields }) => fields.map(({ field }) => field))],
        [null, ['price', 'quantity'], ['price']],
      );
      await load.apply(file, { settle: { [conflicts[0].record_id]: 'take_theirs' } });
      assert.deepEqual(await load.has('quantity', 'price'), [
        [12, '15.00'],
        [5, '2.50'],
      ]);
    });

    it('neither brings back what was deleted since, nor removes what was added', async () => {
      const exported = await load.export();
      await load.remove('B2');
      await load.add({ sku: 'C3' });
      assert.deepEqual(remarks(await load.apply(exported, { mode: 'replace' })), [[3, 'deleted_here']]);
      assert.deepEqual((await load.has('sku')).flat(), ['A1', 'C3']);
    });
  });

  describe('as a CSV', () => {
    const edited = async (from, to) => (await load.export('csv')).toString().replace(from, to);

    it('warns of what it overwrites, and in the mode revise keeps that', async () => {
      const file = await edited('20.00,retail,', '20.00,retail,15');
      await load.sell('A1', 3);
      assert.deepEqual(codes(await load.revise(file)), ['revision_conflict']);
      assert.deepEqual(await pan(), [7, '15.00', 'manual']);
      assert.deepEqual(codes(await load.apply(file)), ['overwrites_later_changes']);
      assert.deepEqual(await pan(), [10, '15.00', 'manual']);
    });

    it('takes a Price that the row shows to be typed, and an emptied Manual price', async () => {
      await load.apply(await edited('20.00,retail', '9,retail'));
      assert.deepEqual(await pan(), [10, '9.00', 'manual']);
      await load.apply(await edited('manual,9.00', 'manual,'));
      assert.deepEqual(await pan(), [10, '20.00', 'retail']);
    });

    it("never makes a manual price of an old one, or of another location's", async () => {
      const file = await edited('20.00,20.00', '18.00,20.00');
      await load.apply(file);
      await load.apply(file);
      assert.deepEqual(await pan(), [10, '18.00', 'retail']);
      const other = await openLoad(api, file);
      await markDown(other.id, '50');
      assert.deepEqual(codes(await load.apply(await other.export())), ['price_not_taken', 'price_not_taken']);
      assert.deepEqual(await pan(), [10, '18.00', 'retail']);
    });
  });

  for (const format of ['xlsx', 'csv']) {
    it(`is not taken for the vendor's word as ${format}`, async () => {
      await load.sell('A1', 3);
      await load.edit('A1', { retail: '25.00' });
      await load.apply(await load.export(format));
      await load.revise(manifest('A1,Pan,10,4.00,20.00'));
      assert.deepEqual(await pan(), [7, '25.00', 'retail']);
    });

    it(`brings case codes and multi-buys to a new location as ${format}`, async () => {
      await load.substitute('A1', PAN_CASE, 12);
      await load.substitute('A1', 'a;b% x 2');
      await load.edit('B2', { multi_buy: { quantity: 3, price: '5.00' } });
      const file = await load.export(format);
      const copy = await openLoad(api, file);
      const fields = ['sku', 'price', 'multi_buy', 'extra'];
      assert.deepEqual(await copy.has(...fields), await load.has(...fields));
      await copy.sell(PAN_CASE, 1);
      await copy.sell('a;b% x 2', 1);
      assert.equal((await copy.find('A1')).quantity, -3);
      assert.equal((await load.apply(file)).changeset_id, null);

      const taken = await openLoad(api);
      await taken.add({ barcode: PAN_CASE, description: 'Crate' });
      assert.deepEqual(remarks(await taken.apply(file)), [[2, 'barcode_taken']]);
    });
  }
});
