import assert from 'node:assert/strict';
import { MIGRATIONS } from '../../dist/app.js';
import { readConfig } from '../../dist/config.js';
import { openDatabase } from '../../dist/database/database.js';
import { createLocation } from '../../dist/list/index.js';
import { scratchStore, serve } from '../support/service.js';

describe('delivery targets from before there were stores', () => {
  it('keep their runs, and the id of a deleted one is not given out again', async () => {
    const { settings, remove } = await scratchStore();
    const db = await openDatabase(
      readConfig(settings).database,
      MIGRATIONS.filter(({ name }) => name !== 'delivery-2'),
    );
    const { id: location_id } = await createLocation(db, { name: 'Spring' });
    const setup = { name: 'Tills', protocol: 'ftp', host: '127.0.0.1', username: 'prices', enabled: false };
    await db.transaction(async (trx) => {
      for (const id of [1, 2])
        await trx('delivery_targets').insert({
          id,
          location_id,
          setup: JSON.stringify(setup),
          secrets: '{}',
          delivered_revision: 7,
        });
      await trx('delivery_targets').where({ id: 2 }).delete();
      await trx('delivery_runs').insert({ target_id: 1, cause: 'manual', status: 'delivered', started_at: 1 });
    });
    await db.close();

    const api = await serve(settings);
    try {
      const [kept] = (await api.get('/api/delivery/targets')).data;
      assert.deepEqual([kept.location_id, kept.delivered_revision], [db.ids.encode('location', location_id), 7]);
      assert.equal((await api.get(`/api/delivery/targets/${kept.id}/runs`)).total, 1);
      const added = await api.post('/api/delivery/targets', { ...setup, location_id: db.ids.encode('store', 1) });
      assert.equal(db.ids.decode('target', added.id), 3);
    } finally {
      await api.close();
      await remove();
    }
  });
});
