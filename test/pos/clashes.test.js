import assert from 'node:assert/strict';
import { refused } from '../support/client.js';
import { useService } from '../support/service.js';

const SOAP = '086392041012';
const MUG = '071234006045';

describe("a store's clashes", () => {
  const api = useService();
  let [spring, summer, store] = [];
  const clashes = (query = '') => api.get(`/api/stores/${store}/clashes${query}`);
  const settle = (...prices) => api.request('POST', `/api/stores/${store}/clashes/settle`, { prices });
  const stocked = (name, soap, mug) =>
    api.newLocation(
      [
        { barcode: SOAP, description: 'Soap', quantity: 2, retail: soap },
        { barcode: MUG, description: 'Café mug', quantity: 2, retail: mug },
      ],
      { name },
    );

  beforeEach(async () => {
    [spring, summer] = [await stocked('Spring', '4.50', '6'), await stocked('Summer', '14.28', '5')];
    store = (await api.post('/api/stores', { name: 'Shop', location_ids: [spring, summer] })).id;
  });

  it('are listed with the record that is charged first, and found by their words', async () => {
    const { data, total } = await clashes('?query=summer+CAFE');
    assert.deepEqual(
      [total, data[0].code, data[0].price, data[0].records.map(({ location_id, price }) => `${location_id} ${price}`)],
      [1, MUG, '5.00', [`${summer} 5.00`, `${spring} 6.00`]],
    );
    await api.post(`/api/pos/${store}/sales`, { lines: [{ code: SOAP, quantity: 2 }] });
    assert.equal((await clashes(`?query=${SOAP}`)).data[0].price, '14.28');
    assert.deepEqual([(await clashes()).total, (await clashes('?in_stock=true')).total], [2, 1]);
  });

  it('are settled together or not at all, in one changeset for each load that changes', async () => {
    refused(await settle({ code: SOAP, price: '4.50' }, { code: 'NONE', price: '1' }), 404, 'code_not_found');
    assert.equal((await clashes()).total, 2);
    const { body } = await settle(
      { code: SOAP, price: '4.50' },
      { code: MUG, price: '6' },
      { code: `0${MUG}`, price: '6' },
    );
    assert.deepEqual([body.changesets.map(({ location_id }) => location_id), body.settled], [[summer], true]);
    assert.deepEqual(
      (await api.records(summer)).map(({ price }) => price),
      ['4.50', '6.00'],
    );
    assert.equal((await clashes()).total, 0);
  });

  it('are said to remain while a promotion takes something off one of the prices', async () => {
    await api.post(`/api/pricing/${summer}/promotions`, { name: 'Half', percent_off: 50 });
    assert.equal((await settle({ code: SOAP, price: '4.50' })).body.settled, false);
  });
});
