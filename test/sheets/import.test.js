import assert from 'node:assert/strict';
import { refused } from '../support/client.js';
import { listen } from '../support/events.js';
import { ANY_MYSQL_URL, needs, scratchStore, serve, useService } from '../support/service.js';
import {
  applied,
  counted,
  csv,
  ended,
  LAMP,
  manyItems,
  MUG,
  PAN,
  remarks,
  stock,
  uploaded,
  watching,
} from './importing.js';

const HEADER = 'UPC,Description,Qty,Retail';
const LOAD = csv(HEADER, `${PAN},Frying pan,3,11.42`, `${MUG},Mug,5,4.00`);

describe('applying a spreadsheet', () => {
  const api = useService();
  const lookUp = (location, code) => api.request('GET', `/api/pos/${location}/lookup/${encodeURIComponent(code)}`);

  it('adds the items as one changeset that names its file, and tells listeners', async () => {
    const location = await api.newLocation();
    const stream = await listen(api, location);
    const id = await uploaded(
      api,
      csv('UPC,SKU,Description,Retail,Pallet', '71234005673,K7,Pan,11.42,A-17', ',K8,Mug,4,'),
      'load 7.csv',
    );
    const result = await api.post(`/api/sheets/${id}/apply`, { location_id: location });

    assert.deepEqual([counted(result), result.revision], [{ added: 2 }, 1]);
    const { body: pan } = await lookUp(location, `00${PAN}`);
    assert.deepEqual([pan.barcode, pan.price, pan.extra], [PAN, '11.42', { Pallet: 'A-17' }]);
    assert.equal((await lookUp(location, 'k8')).body.description, 'Mug');
    assert.equal((await api.get(`/api/inventory/${location}/columns`)).data.at(-1).key, 'extra.Pallet');
    const [changeset] = (await api.get(`/api/history/${location}`)).data;
    assert.deepEqual(
      [changeset.id, changeset.kind, changeset.sheet_id, changeset.filename],
      [result.changeset_id, 'import', id, 'load 7.csv'],
    );
    assert.ok((await stream.take(1)).some((event) => event.id === 1));
    stream.close();
    await api.post(`/api/inventory/${location}`, { sku: 'K9' });
    assert.equal((await api.get(`/api/inventory/${location}`)).total, 3);
  });

  it('rewrites only what changed, and makes no changeset when nothing did', async () => {
    const location = await api.newLocation();
    await applied(api, location, LOAD);
    const again = await applied(api, location, LOAD);
    assert.deepEqual([counted(again), again.changeset_id], [{ unchanged: 2 }, null]);
    assert.deepEqual(counted(await applied(api, location, LOAD.replace('4.00', '4.50'))), { updated: 1, unchanged: 1 });
    assert.deepEqual(await stock(api, location, 'price', 'revision'), [
      ['11.42', 1],
      ['4.50', 2],
    ]);
  });

  it('sees a change to any one field', async () => {
    const header = 'UPC,SKU,Description,Department,Category,Qty,Cost,Retail,Price,Pallet';
    const fields = ['barcode', 'sku', 'description', 'department', 'category', 'quantity', 'cost', 'retail', 'price'];
    const mapping = Object.fromEntries(fields.map((field, at) => [field, header.split(',')[at]]));
    const cells = [PAN, 'K7', 'Pan', 'Home', 'Pans', '1', '2', '3', '4', 'A-1'];
    const location = await api.newLocation();
    await applied(api, location, csv(header, cells), { mapping });
    for (let at = 1; at < cells.length; at++) {
      cells[at] += '0';
      assert.deepEqual(
        counted(await applied(api, location, csv(header, cells), { mapping })),
        { updated: 1 },
        cells[at],
      );
    }
    assert.deepEqual(counted(await applied(api, location, csv(header, cells), { mapping })), { unchanged: 1 });
  });

  it('leaves a stored value alone where a cell is blank or a field is unmapped, and merges extras by name', async () => {
    const extra = { Pallet: 'A-1', Colour: 'Red' };
    const location = await api.newLocation([
      { barcode: PAN, sku: 'K7', retail: '6.99', price: '5.00', quantity: 1, extra },
    ]);
    await applied(api, location, csv('UPC,Qty,Retail,Pallet,Colour', `${PAN},0,,B-2,`));
    assert.deepEqual(await stock(api, location, 'sku', 'quantity', 'retail', 'price', 'extra'), [
      ['K7', 0, '6.99', '5.00', { Pallet: 'B-2', Colour: 'Red' }],
    ]);
  });

  it('stores any text as it is', async () => {
    const location = await api.newLocation();
    const texts = [
      '\\N',
      'back\\slash\\',
      "it's; drop table codes; --",
      '鍋 🍳 Größe',
      'NULL pointer \\ é',
      '14" pan?',
    ];
    const rows = texts.map((text, at) => `K${at},"${text.replaceAll('"', '""')}",1.00,"a\\t""${at}"`);
    const mapping = { sku: 'SKU', description: 'Name', retail: 'Retail' };
    const content = csv('SKU,Name,Retail,Note', ...rows);
    await applied(api, location, content, { mapping });
    assert.deepEqual(
      await stock(api, location, 'description', 'extra'),
      texts.map((text, at) => [text, { Note: `a\\t"${at}` }]),
    );
    assert.deepEqual(counted(await applied(api, location, content, { mapping })), { unchanged: 6 });
  });

  it('stores a text as it is when every row has it, or when two columns agree', async () => {
    const mapping = { sku: 'SKU', description: 'Name', category: 'Kind', retail: 'Retail', cost: 'Cost' };
    for (const text of ['\\N', "it's ? :name; -- \\", '鍋 🍳 14" `pan`']) {
      const location = await api.newLocation();
      const cell = `"${text.replaceAll('"', '""')}"`;
      const rows = [1, 2, 3].map((at) => `K${at},K${at},${cell},${at}.50,${at}.50`);
      await applied(api, location, csv('SKU,Name,Kind,Retail,Cost', ...rows), { mapping });
      assert.deepEqual(
        await stock(api, location, 'sku', 'description', 'category', 'retail', 'cost'),
        [1, 2, 3].map((at) => [`K${at}`, `K${at}`, text, `${at}.50`, `${at}.50`]),
      );
    }
  });

  it('reads by the choices and templates of the apply, whatever the upload was described by', async () => {
    const content = csv('SKU,Description,Retail,Blue book', 'K1,Mug,4.00,9.00');
    const mapping = { sku: 'SKU', description: 'Description', retail: 'Blue book' };
    async function retailAfter(step) {
      const [location, upload] = [await api.newLocation(), await uploaded(api, content)];
      await api.post(`/api/sheets/${upload}/apply`, { location_id: location, ...(await step()) });
      return stock(api, location, 'retail');
    }
    assert.deepEqual(await retailAfter(async () => ({})), [['4.00']]);
    assert.deepEqual(await retailAfter(async () => ({ mapping, remember: false })), [['9.00']]);
    const another = csv('SKU,Description,Blue book,Retail', 'K1,Mug,7.00,2.00');
    assert.deepEqual(await retailAfter(() => uploaded(api, another).then(() => ({}))), [['4.00']]);
    const template = { name: 'Blue book', headers: ['SKU', 'Description', 'Retail', 'Blue book'], mapping };
    assert.deepEqual(await retailAfter(() => api.post('/api/templates', template).then(() => ({}))), [['9.00']]);
  });

  it('falls back to INSERT where MySQL refuses to load files', async function () {
    needs(this, ANY_MYSQL_URL, 'a MySQL server (TEST_DATABASE_URL)');
    const { settings, remove } = await scratchStore(ANY_MYSQL_URL);
    const plain = await serve({ ...settings, DATABASE_URL: `${settings.DATABASE_URL}?flags=-LOCAL_FILES` });
    try {
      const location = await plain.newLocation();
      await applied(plain, location, manyItems(2500));
      assert.equal((await plain.get(`/api/pos/${location}/lookup/K2499`)).price, '4.99');
      assert.equal((await plain.records(location)).length, 2500);

      // Rows this wide take several statements for each batch, and none may run after the rollback.
      const wide = manyItems(12_000)
        .replace('Retail', 'Retail,Notes')
        .replaceAll('4.99', `4.99,${'long '.repeat(600)}`);
      const empty = await plain.newLocation();
      const job = await plain.post(
        `/api/sheets/${await uploaded(plain, wide)}/apply`,
        { location_id: empty },
        { prefer: 'respond-async' },
      );
      await watching(plain, job.id, ({ progress }) => progress?.stage === 'saving' && progress.share > 0.45);
      await plain.post(`/api/imports/${job.id}/cancel`);
      assert.equal((await ended(plain, job.id)).status, 'cancelled');
      assert.deepEqual(await plain.records(empty), []);
    } finally {
      await plain.close().then(remove);
    }
  });

  it('prices by the rules, and a price set by hand stays', async () => {
    const location = await api.newLocation([{ barcode: MUG, price: '1.00' }]);
    await api.put(`/api/pricing/${location}/rules`, { rules: [{ percent_off: '50' }] });
    await applied(api, location, LOAD);
    assert.deepEqual(await stock(api, location, 'price', 'price_source'), [
      ['1.00', 'manual'],
      ['5.71', 'rule'],
    ]);
  });

  it('keeps the index and history right over many batches, so that undo restores the start', async () => {
    const location = await api.newLocation();
    await applied(api, location, manyItems(5200));
    const before = await stock(api, location, 'id', 'sku', 'price');
    const lines = manyItems(7000, '5.25').trim().split('\n');
    const shuffled = csv(lines[0], ...lines.slice(2101).reverse(), ...lines.slice(2101, 2111));
    const result = await applied(api, location, shuffled, { mode: 'replace' });
    assert.deepEqual(counted(result), { added: 1800, updated: 3100, removed: 2100, merged: 10 });
    const found = await Promise.all(['K0', 'K2100', 'K5199', 'K6999'].map((code) => lookUp(location, code)));
    assert.deepEqual(
      found.map(({ body }) => body.quantity),
      [undefined, 4, 2, 2],
    );
    await api.post(`/api/history/${location}/${result.changeset_id}/undo`, {});
    assert.deepEqual(await stock(api, location, 'id', 'sku', 'price'), before);
  });

  describe('with repeated rows', () => {
    const REPEATS = csv('SKU,Qty,Retail', 'K7,3,2.00', 'K8,1,1.00', 'k7,5,2.50');
    const cases = {
      sum: [{ added: 2, merged: 1 }, [8, '2.50'], [[4, 'duplicate_price_differs']]],
      first: [{ added: 2, merged: 1 }, [3, '2.00'], []],
      last: [{ added: 2, merged: 1 }, [5, '2.50'], []],
      reject: [{ added: 2, rejected: 1 }, [3, '2.00'], [[4, 'duplicate_row']]],
    };
    for (const [on_duplicate, expected] of Object.entries(cases)) {
      it(`follows on_duplicate: ${on_duplicate}`, async () => {
        const location = await api.newLocation();
        const result = await applied(api, location, REPEATS, { on_duplicate });
        assert.deepEqual(
          [counted(result), (await stock(api, location, 'quantity', 'retail'))[0], remarks(result)],
          expected,
        );
      });
    }

    it('names both rows when their prices differ', async () => {
      const { problems, duplicates } = await applied(api, await api.newLocation(), REPEATS);
      assert.match(problems[0].message, /^Row 4, Retail: rows 2 and 4 .* 2\.00 .* 2\.50/);
      assert.deepEqual(duplicates[0].rows, [2, 4]);
    });

    it('rejects rows whose quantities add up to more than a record holds', async () => {
      const content = csv('SKU,Qty,Retail', 'K7,900000000,1', 'K7,900000000,1', 'K8,1,1');
      const mapping = { sku: 'SKU', quantity: 'Qty', retail: 'Retail' };
      assert.deepEqual(counted(await applied(api, await api.newLocation(), content, { mapping })), {
        added: 1,
        rejected: 2,
      });
    });
  });

  describe('to receive goods', () => {
    const receive = (location, options) => api.importFile(location, LOAD, { mode: 'receive', ...options });

    it('adds to the stock, and takes the same file twice only when forced', async () => {
      const location = await api.newLocation([{ barcode: PAN, quantity: 10 }]);
      const { body } = await receive(location);
      assert.equal(refused(await receive(location), 409, 'already_received').changeset_id, body.changeset_id);
      assert.deepEqual(await stock(api, location, 'quantity'), [[13], [5]]);
      await receive(location, { force: true });
      assert.deepEqual(await stock(api, location, 'quantity'), [[16], [10]]);
      assert.equal((await receive(await api.newLocation())).status, 200);
    });

    it('counts the goods once when two people receive the file at the same moment', async () => {
      const location = await api.newLocation();
      const replies = await Promise.all([receive(location), receive(location)]);
      assert.deepEqual(replies.map(({ status }) => status).sort(), [200, 409]);
      assert.deepEqual(await stock(api, location, 'quantity'), [[3], [5]]);
    });

    it('takes the file again after an undo, but not once that undo is undone', async () => {
      const location = await api.newLocation([{ barcode: PAN }, { barcode: MUG }]);
      const undo = (id) => api.post(`/api/history/${location}/${id}/undo`, {});
      const newest = async () => (await api.get(`/api/history/${location}`)).data[0].id;
      await undo((await receive(location)).body.changeset_id);
      await undo(await newest());
      refused(await receive(location), 409, 'already_received');
      await undo(await newest());
      assert.equal((await receive(location)).status, 200);
    });
  });

  describe('to replace the list', () => {
    it('removes what the file lacks, but not an item whose row was rejected', async () => {
      const location = await api.newLocation([{ barcode: PAN, retail: '9' }, { barcode: MUG }, { barcode: LAMP }]);
      const content = csv(HEADER, '71234005673,Frying pan,3,13o', `${MUG},Mug,5,4.00`);
      const mapping = { barcode: 'UPC', retail: 'Retail' };
      assert.deepEqual(counted(await applied(api, location, content, { mode: 'replace', mapping })), {
        updated: 1,
        removed: 1,
        rejected: 1,
      });
      assert.deepEqual(await stock(api, location, 'barcode', 'retail'), [
        [PAN, '9.00'],
        [MUG, '4.00'],
      ]);
      assert.equal((await lookUp(location, LAMP)).status, 404);
    });

    it('refuses a file with no items', async () => {
      const location = await api.newLocation([{ barcode: LAMP }]);
      const options = { mode: 'replace', header_row: 1, mapping: { barcode: 'UPC', retail: 'Retail' } };
      refused(await api.importFile(location, csv(HEADER), options), 422, 'no_rows');
      refused(await api.importFile(location, csv(HEADER, `${PAN},Pan,1,13o`), options), 422, 'no_items');
      assert.deepEqual(await stock(api, location, 'barcode'), [[LAMP]]);
    });
  });

  it('refuses a bad request by its cause, and changes nothing', async () => {
    const location = await api.newLocation();
    const apply = async (body) => api.request('POST', `/api/sheets/${await uploaded(api, LOAD)}/apply`, body);
    refused(await apply({}), 422, 'invalid_body', /location_id is required/);
    refused(await apply({ location_id: location, mode: 'merge' }), 422, 'invalid_body', /mode/);
    refused(await apply({ location_id: 'x' }), 404, 'location_not_found');
    assert.match((await apply({ location_id: location, mapping: { barcode: 'EAN' } })).body.detail, /EAN/);
    await api.delete(`/api/list/${location}`);
    refused(await apply({ location_id: location }), 409, 'location_archived');
    await api.post(`/api/list/${location}/restore`);
    assert.deepEqual(await api.records(location), []);
  });
});
