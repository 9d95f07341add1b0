import assert from 'node:assert/strict';
import { useService } from '../support/service.js';
import { assertPastAgrees } from './past.js';

const [PAN, LID] = ['071234005673', '010700859099'];

describe('questions about the past', () => {
  const api = useService();
  const sell = (outlet, code, quantity = 1) => api.post(`/api/pos/${outlet}/sales`, { lines: [{ code, quantity }] });

  async function undoLast(location) {
    const [{ id }] = (await api.get(`/api/history/${location}?limit=1`)).data;
    await api.post(`/api/history/${location}/${id}/undo`, {});
  }

  /** The action and code of each line of a file of changes. */
  async function changes(outlet, since) {
    const { text } = await api.request('GET', `/api/pos/${outlet}/price-file?template=plu&since=${since}`);
    return text
      .trim()
      .split(/\r?\n/)
      .slice(1)
      .map((line) => line.split(',', 2).join(' '));
  }

  it('agree with every version, through sales, new codes, lost prices, deletions and undos', async () => {
    const location = await api.newLocation([
      { barcode: PAN, sku: 'P1', description: 'Pan', retail: '10.00', quantity: 2 },
      { sku: 'M1', description: 'Mug', retail: '4.00', quantity: 9 },
    ]);
    const store = await api.post('/api/stores', { name: 'Alone', location_ids: [location] });
    const [pan, mug] = (await api.records(location))
      .sort((a, b) => b.retail - a.retail)
      .map(({ id }) => `/api/inventory/${location}/${id}`);
    await sell(location, PAN);
    await api.put(`/api/pricing/${location}/rules`, { rules: [{ percent_off: 50 }] });
    await sell(location, PAN, 2);
    await api.patch(mug, { sku: 'M2' });
    await api.patch(pan, { sku: 'M1', barcode: LID });
    await api.post(`${mug}/substitutes`, { code: PAN });
    await api.patch(mug, { retail: null });
    await undoLast(location);
    await sell(location, 'M2');
    await api.delete(mug);
    await api.patch(pan, { description: 'Frying pan' });
    const [, deletion] = (await api.get(`/api/history/${location}?limit=2`)).data;
    await api.post(`/api/history/${location}/${deletion.id}/undo`, {});
    await sell(location, 'M2');
    await api.patch(pan, { price: '7.00' });
    await undoLast(location);
    await api.delete(pan);
    assert.equal((await assertPastAgrees(api, location, [location, store.id])).length, 18);
  });

  it('agree for a record that came back just as it was', async () => {
    const location = await api.newLocation([{ barcode: PAN, retail: '10.00' }]);
    await api.delete(`/api/inventory/${location}/${(await api.records(location))[0].id}`);
    await undoLast(location);
    await assertPastAgrees(api, location);
    assert.deepEqual([await changes(location, 2), await changes(location, 3)], [[`U ${PAN}`], []]);
  });

  it('agree where one changeset writes a record and then reprices it', async () => {
    const location = await api.newLocation();
    await api.importFile(location, `UPC,Description,Qty,Unit Retail\n${PAN},Pan,2,10.00\n${LID},Lid,2,30.00\n`);
    await api.put(`/api/purchases/${location}`, { price_paid: '8.00' });
    await api.put(`/api/pricing/${location}/rules`, { rules: [{ base: 'cost', markup_percent: 100 }] });
    await api.importFile(location, `UPC,Description,Qty,Unit Retail\n${PAN},Pan,10,10.00\n${LID},Lid,2,50.00\n`);
    const prices = (await assertPastAgrees(api, location)).map(({ records }) => [...records.values()][0]?.price);
    assert.deepEqual(prices.slice(-2), ['2.00', '0.80']);
  });

  it('leave out of a file of changes what its lines do not show, but not a sale that empties a load', async () => {
    const cheap = await api.newLocation([{ barcode: PAN, retail: '3.00', quantity: 2 }]);
    const dear = await api.newLocation([{ barcode: PAN, retail: '5.00', quantity: 2 }]);
    const store = await api.post('/api/stores', { name: 'Both', location_ids: [cheap, dear] });
    const file = (outlet, query = '') => api.request('GET', `/api/pos/${outlet}/price-file?template=plu${query}`);
    const [own, whole] = [await file(cheap), await file(store.id)].map(({ headers }) => headers.get('x-revision'));

    await sell(store.id, PAN);
    await api.patch(`/api/inventory/${cheap}/${(await api.records(cheap))[0].id}`, { cost: '1.00' });
    assert.deepEqual([await changes(cheap, own), await changes(store.id, whole)], [[], []]);

    await sell(store.id, PAN);
    assert.deepEqual([await changes(cheap, own), await changes(store.id, whole)], [[], [`U ${PAN}`]]);
    assert.match((await file(store.id, `&since=${whole}`)).text, /,5\.00\s*$/);
  });
});
