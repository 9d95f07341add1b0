import assert from 'node:assert/strict';
import { useService } from '../support/service.js';
import { codes, manifest, openLoad } from './keeping.support.js';

describe('revising a load that was bought', () => {
  const api = useService();
  let load;
  beforeEach(async () => (load = await openLoad(api, manifest('A1,Pan,10,4.00,20.00'))));

  it('lets a check-in stand, also for an item that the first file lacked', async () => {
    await api.post(`/api/purchases/${load.id}/check-ins`, { code: 'A1', quantity: 8 });
    await api.post(`/api/purchases/${load.id}/close`, {});
    const result = await load.revise(manifest('A1,Pan,12,4.00,20.00', 'B2,Mug,5,1.00,3.00'));
    assert.deepEqual(codes(result), ['revision_conflict', 'not_checked_in']);
    assert.deepEqual((await load.has('quantity')).flat(), [8, 0]);
    assert.equal((await api.get(`/api/purchases/${load.id}`)).units_expected, 17);
  });

  it('previews the costs and prices that a paid load will have once its price is shared out again', async () => {
    await api.put(`/api/purchases/${load.id}`, { price_paid: '50.00', freight: '0' });
    await api.put(`/api/pricing/${load.id}/rules`, { rules: [{ base: 'cost', markup_percent: '100' }] });
    const { preview, apply } = await load.look(manifest('A1,Pan,12,4.00,20.00', 'B2,Mug,1,1.00,10.00'), {
      mode: 'revise',
    });
    assert.deepEqual(
      [codes(preview), ...preview.changes.map(({ price }) => price)],
      [['shares_change'], '8.00', '4.00'],
    );
    assert.equal((await apply()).status, 200);
    assert.deepEqual((await load.has('price')).flat(), ['8.00', '4.00']);
  });
});
