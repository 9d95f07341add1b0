import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { refused } from '../support/client.js';
import { useService } from '../support/service.js';
import { sheetjs, xlsxBytes } from '../support/spreadsheets.js';
import {
  applied,
  counted,
  csv,
  LAMP,
  manyItems,
  MUG,
  PAN,
  previewed,
  remarks,
  stock,
  storedFiles,
  uploaded,
} from './importing.js';

const LOAD = csv(
  'UPC,Description,Qty,Unit Cost,Unit Retail,Pallet',
  `${PAN},Frying pan,3,2.00,25.00,B-2`,
  `${MUG},Mug,5,1.00,4.00,`,
  '071234006786,Crème pot,1,6.00,5.00,',
  '071234006786,Crème pot,2,6.00,5.00,',
);

describe('previewing a spreadsheet', () => {
  const api = useService();
  const stocked = () =>
    api.newLocation([
      { barcode: PAN, description: 'Frying pan', quantity: 3, cost: '2.00', retail: '10.00', extra: { Pallet: 'A-1' } },
      { barcode: MUG, description: 'Mug', quantity: 5, cost: '1.00', retail: '4.00' },
      { barcode: LAMP, description: 'Lamp' },
    ]);

  it('shows old and new values field by field, changes nothing, and agrees with the apply', async () => {
    const location = await stocked();
    const before = await api.records(location);
    const preview = await previewed(api, location, LOAD, { mode: 'replace' });
    assert.deepEqual(
      [counted(preview), preview.changeset_id],
      [{ added: 1, updated: 1, unchanged: 1, removed: 1, merged: 1 }, null],
    );
    assert.deepEqual(
      preview.changes.map(({ row, action, record_id, flags }) => [row, action, record_id, flags]),
      [
        [2, 'updated', before[0].id, ['price_jump']],
        [4, 'added', null, ['price_under_cost']],
        [null, 'removed', before[2].id, []],
      ],
    );
    assert.deepEqual(preview.changes[0].fields, [
      { field: 'retail', before: '10.00', after: '25.00' },
      { field: 'price', before: '10.00', after: '25.00' },
      { field: 'extra.Pallet', before: 'A-1', after: 'B-2' },
    ]);
    assert.deepEqual(
      preview.duplicates.map(({ rows, quantity }) => [rows, quantity]),
      [[[4, 5], 3]],
    );
    assert.deepEqual(await api.records(location), before);
    const result = await applied(api, location, LOAD, { mode: 'replace', revision: preview.revision });
    assert.deepEqual([result.counts, result.problems], [preview.counts, preview.problems]);
  });

  it('flags a move of more than half, up or down, and not one of exactly half', async () => {
    const location = await api.newLocation(['A1', 'A2', 'A3', 'A4'].map((sku) => ({ sku, retail: '10.00' })));
    const preview = await previewed(api, location, csv('SKU,Retail', 'A1,15.00', 'A2,15.01', 'A3,5.00', 'A4,4.99'));
    assert.deepEqual(remarks(preview), [
      [3, 'price_jump'],
      [5, 'price_jump'],
    ]);
  });

  it('pages and filters the changes without the file', async () => {
    const location = await stocked();
    const before = storedFiles(api);
    const { import_id } = await previewed(api, location, LOAD, { mode: 'replace' });
    const file = storedFiles(api).find((name) => name.endsWith('.csv') && !before.includes(name));
    rmSync(join(api.settings.PRICEBOOK_UPLOADS_DIR, file));
    const expected = {
      'limit=1&offset=1': [3, 'Crème pot'],
      'action=unchanged': [1, 'Mug'],
      'flag=any': [2, 'Frying pan', 'Crème pot'],
      'flag=price_under_cost': [1, 'Crème pot'],
      'field=extra.Pallet': [1, 'Frying pan'],
      'query=POT+creme': [1, 'Crème pot'],
      'query=6410&action=removed': [1, 'Lamp'],
    };
    for (const [query, answer] of Object.entries(expected)) {
      const { data, total } = await api.get(`/api/imports/${import_id}/changes?${query}`);
      assert.deepEqual([total, ...data.map(({ description }) => description)], answer, query);
    }
    assert.equal((await api.get(`/api/imports/${import_id}/duplicates`)).total, 1);
    const { sheet_id } = await api.get(`/api/imports/${import_id}`);
    refused(await api.request('GET', `/api/sheets/${sheet_id}/rows`), 410, 'file_gone');
  });

  it('previews into a location that does not exist yet', async () => {
    assert.deepEqual(counted(await previewed(api, null, LOAD)), { added: 3, merged: 1 });
  });

  it('refuses to apply a previewed revision once the list has moved', async () => {
    const location = await stocked();
    const { revision } = await previewed(api, location, LOAD);
    await api.post(`/api/inventory/${location}`, { sku: 'K9' });
    refused(await api.importFile(location, LOAD, { revision }), 409, 'preview_stale');
  });

  it('warns of a file that was received before', async () => {
    const location = await api.newLocation();
    await applied(api, location, manyItems(2), { mode: 'receive' });
    assert.deepEqual(remarks(await previewed(api, location, manyItems(2), { mode: 'receive' })), [
      [null, 'already_received'],
    ]);
  });

  it("lists the vendor's departments that have no mapping", async () => {
    await api.post('/api/departments', { name: 'Housewares' });
    await api.put('/api/foreign-departments', {
      vendor: 'Harbor',
      mappings: [{ vendor_department: '8', department: 'Housewares' }],
    });
    const location = await api.newLocation([], { vendor: 'Harbor' });
    const content = csv('SKU,Department,Retail', 'K1,8,1.00', 'K2,14,2.00', 'K3,14,3.00', 'K4,Housewares,4.00');
    const preview = await previewed(api, location, content);
    assert.deepEqual(preview.unmapped_departments, [{ vendor_department: '14', items: 2 }]);
    await applied(api, location, content);
    assert.deepEqual((await stock(api, location, 'department')).flat(), ['Housewares', '14', '14', 'Housewares']);
  });

  it('groups problems by kind, and pages through those that the answer leaves out', async () => {
    const content = manyItems(3000)
      .replace(/(K\d*[05],.*),4\.99/g, '$1,13o')
      .replace(/(K\d*[27],.*),4\.99/g, '$1,4..5');
    const mapping = { sku: 'SKU', retail: 'Retail' };
    const { import_id, counts, problems, problem_groups } = await previewed(api, null, content, { mapping });
    const [{ severity, column, count, rows }, ...others] = problem_groups;
    assert.deepEqual([severity, column, count, rows.slice(0, 3), others], ['error', 'Retail', 1200, [2, 4, 7], []]);
    assert.deepEqual([counts.rejected, problems.length], [1200, 1000]);
    const last = await api.get(`/api/imports/${import_id}/problems?severity=error&offset=1199`);
    assert.deepEqual([last.total, last.data.map(({ row }) => row)], [1200, [2999]]);
  });

  it('reads the workbook of rejected rows as their file was read, also the second time round', async () => {
    const location = await api.newLocation();
    const content = csv('Code;Name;Qty;Price', '07123400604;Mug;1.200;2,5o', '07123400567;Pan;1.200,5;7,45');
    const mapping = { barcode: 'Code', description: 'Name', quantity: 'Qty', cost: 'Price' };
    const rejectedOf = async ({ import_id }) => (await api.request('GET', `/api/imports/${import_id}/rejected`)).bytes;
    const first = await rejectedOf(await applied(api, location, content, { mapping, check_digits: 'missing' }));
    const { sheets } = (await api.upload(first)).body;
    assert.deepEqual(
      sheets.map(({ columns }) => columns.at(-1).field),
      ['cost'],
    );

    const book = sheetjs().read(await rejectedOf(await applied(api, location, first)));
    const sheet = book.Sheets['Rejected rows'];
    assert.equal(sheet.E1.v, 'Rejected because');
    sheet.D2 = { t: 'n', v: 2.5 };
    await applied(api, location, sheetjs().write(book, { type: 'buffer', bookType: 'xlsx' }));
    assert.deepEqual((await stock(api, location, 'barcode', 'quantity', 'cost', 'retail'))[1], [
      MUG,
      1200,
      '2.50',
      null,
    ]);
  });

  it('does not let the rest of a delivery overwrite the stock', async () => {
    const location = await api.newLocation([{ sku: 'K8', quantity: 10 }]);
    const content = csv('SKU,Description,Qty,Retail', 'K8,Mug,1,4.00', 'K8,Mug,6,4.00');
    const { import_id } = await applied(api, location, content, { mode: 'receive', on_duplicate: 'reject' });
    const { bytes } = await api.request('GET', `/api/imports/${import_id}/rejected`);
    refused(await api.importFile(location, bytes), 422, 'receive_expected');
    await applied(api, location, bytes, { mode: 'receive' });
    assert.deepEqual(await stock(api, location, 'quantity'), [[17]]);
  });

  it('gives the rejected rows as a workbook that, corrected, uploads as it is', async () => {
    const location = await api.newLocation();
    const rows = ['00742,=1+1,3,13o', 'K8,Mug,1,4.00', 'K8,Mug,6,4.00', 'K9,Cup,1,2.00', 'K10,Jug,1,3.00'];
    const id = await uploaded(api, csv('SKU,Description,Qty,Retail', ...rows), 'load.csv');
    const { import_id } = await api.post(`/api/sheets/${id}/apply`, { location_id: location, on_duplicate: 'reject' });
    const files = storedFiles(api);
    const { bytes, headers } = await api.request('GET', `/api/imports/${import_id}/rejected`);
    assert.match(headers.get('content-disposition'), /load \(rejected rows\)\.xlsx/);
    assert.deepEqual(storedFiles(api), files);

    const [sheet] = Object.values(sheetjs().read(bytes).Sheets);
    const table = sheetjs().utils.sheet_to_json(sheet, { header: 1 });
    assert.deepEqual(
      table.map((row) => row.toSpliced(4, 1)),
      [
        ['SKU', 'Description', 'Qty', 'Retail', 'Original row'],
        ['00742', '=1+1', '3', '13o', 2],
        ['K8', 'Mug', '6', '4.00', 4],
      ],
    );
    assert.deepEqual([sheet.B2.f, /13o/.test(table[1][4]), /row 3 already/.test(table[2][4])], [undefined, true, true]);
    table[1][3] = 7.45;
    assert.deepEqual(counted(await applied(api, location, xlsxBytes(table))), { added: 1, updated: 1 });
    assert.deepEqual((await stock(api, location, 'sku', 'retail', 'extra')).at(-1), ['00742', '7.45', {}]);
  });
});
