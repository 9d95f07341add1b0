import assert from 'node:assert/strict';
import fc from 'fast-check';
import { refused } from '../support/client.js';
import { useService } from '../support/service.js';
import { csvBytes, SHEET_FORMATS, spreadsheetBytes, xlsxBytes } from '../support/spreadsheets.js';
import { attempt, imported, lines, times, upc } from './cases.support.js';

describe('faults that other importers are known for', () => {
  const api = useService();

  it('keeps SKUs that look like numbers as typed', async () => {
    const { show } = await imported(api, lines('SKU,Description,Retail', '00742,Mug,1', '42E7,Pan,2'));
    assert.deepEqual(show('sku'), [['00742'], ['42E7']]);
  });

  it('puts back the zero that a spreadsheet dropped from a barcode', async () => {
    const file = xlsxBytes([
      ['UPC', 'Description'],
      [71234005673, 'Mug'],
    ]);
    assert.deepEqual((await imported(api, file)).show('barcode'), [['071234005673']]);
  });

  it('adds the check digit that a vendor left off a whole column, and says so once', async () => {
    const file = lines('UPC,Description', ...times(40, (i) => `${upc(i).slice(0, 11)},Item ${i}`));
    const { show, problems } = await imported(api, file);
    assert.deepEqual(show('barcode').flat(), times(40, upc));
    assert.deepEqual(
      problems.map(({ code }) => code),
      ['check_digits_added'],
    );
  });

  it('keeps one code without its check digit among good ones, and a scan still finds it', async () => {
    const file = lines('UPC,Description', ...times(9, (i) => `${upc(i)},Item ${i}`), '07123400567,Odd one');
    const { location, problem } = await imported(api, file);
    assert.equal(problem('barcode_invalid').row, 11);
    const found = await api.get(`/api/pos/${location}/lookup/071234005673`);
    assert.deepEqual([found.barcode, found.description], ['07123400567', 'Odd one']);
  });

  it('makes 500 items of 500 rows whose barcodes were ruined into one exponent', async () => {
    const file = lines('Barcode,Description,Retail', ...times(500, (i) => `7.1234E+10,Item ${i},2.00`));
    const { counts, records, problem } = await imported(api, file);
    assert.deepEqual(counts, { added: 500 });
    assert.ok(records.every(({ barcode }) => barcode === null));
    assert.match(problem('barcode_ruined').message, /digits are gone/);
  });

  it('does not merge rows whose barcode says that there is none', async () => {
    const file = lines('Barcode,Description', ...times(9, (i) => `${['N/A', '- None -', '0'][i % 3]},Item ${i}`));
    assert.deepEqual(
      (await imported(api, file)).show('barcode').flat(),
      times(9, () => null),
    );
  });

  it('keeps an inch mark, and the row after it', async () => {
    const { show } = await imported(api, lines('SKU,Description,Retail', 'A1,14" pan,9.99', 'A2,Mug,2.50'));
    assert.deepEqual(show('description', 'retail'), [
      ['14" pan', '9.99'],
      ['Mug', '2.50'],
    ]);
  });

  it('decides the decimal mark for each column, and rejects a negative price', async () => {
    const file = lines('SKU;Cost;Retail', 'A1;7,45;$9.00', 'A2;1.204,00;$1,204.00', 'A3;2,00;($5.00)');
    const { show, counts, problem } = await imported(api, file);
    assert.deepEqual(show('cost', 'retail'), [
      ['1204.00', '1204.00'],
      ['7.45', '9.00'],
    ]);
    assert.deepEqual(counts, { added: 2, rejected: 1 });
    assert.equal(problem('price_negative').row, 4);
  });

  it('asks about a column of 1,204 and 2,500 unless the decimal mark is stated', async () => {
    const file = lines('Ref;Shelf price', 'A1;1,204', 'A2;2,500');
    refused(await attempt(api, file), 422, 'decimal_mark_unclear', /Shelf price/);
    assert.deepEqual((await imported(api, file, { decimal_mark: '.' })).show('retail').flat(), ['1204.00', '2500.00']);
    const mapping = { sku: 'Ref', retail: 'Shelf price' };
    await api.post('/api/templates', { name: 'Commas', headers: ['Ref', 'Shelf price'], mapping, decimal_mark: ',' });
    assert.deepEqual((await imported(api, file)).show('retail').flat(), ['1.204', '2.50']);
  });

  it("reads a workbook's number as it is under a decimal-comma template", async () => {
    const headers = ['Nummer', 'Betrag'];
    const mapping = { sku: 'Nummer', retail: 'Betrag' };
    const { id } = await api.post('/api/templates', { name: 'Berlin', headers, mapping, decimal_mark: ',' });
    const { show } = await imported(api, xlsxBytes([headers, ['A1', 7.45], ['A2', 1.204]]), { template: id });
    assert.deepEqual(show('retail').flat(), ['1.204', '7.45']);
  });

  it("rejects a retail of '13o', naming row, column and value", async () => {
    const { show, problem } = await imported(api, lines('SKU,Unit Retail', 'A1,2.00', 'A2,13o'));
    assert.deepEqual(show('sku'), [['A1']]);
    const { row, column, severity, message } = problem('price_unreadable');
    assert.deepEqual([row, column, severity], [3, 'Unit Retail', 'error']);
    assert.match(message, /Row 3, Unit Retail: '13o' is not a price/);
  });

  it("takes an item whose quantity is 'more than 360', and keeps the text", async () => {
    const location = await api.newLocation([{ sku: 'A1', quantity: 7 }]);
    const { show, problem } = await imported(api, lines('SKU,Qty,Retail', 'A1,more than 360,2.00'), {}, location);
    assert.deepEqual(show('quantity', 'retail', 'extra'), [[7, '2.00', { Qty: 'more than 360' }]]);
    assert.equal(problem('quantity_unreadable').severity, 'warning');
  });

  it('leaves a cell under Acme blank, unless the template fills down', async () => {
    const file = lines('Maker,Part no,Retail', 'Acme,A1,2.00', ',A2,3.00');
    assert.deepEqual((await imported(api, file)).show('sku', 'extra')[1], ['A2', {}]);
    const mapping = { sku: 'Part no', retail: 'Retail' };
    await api.post('/api/templates', {
      name: 'Acme',
      headers: ['Maker', 'Part no', 'Retail'],
      mapping,
      fill_down: ['Maker'],
    });
    assert.deepEqual((await imported(api, file)).show('sku', 'extra')[1], ['A2', { Maker: 'Acme' }]);
  });

  it('keeps a price through a file of quantities and a blank cell', async () => {
    const { location } = await imported(api, lines('SKU,Retail', 'K7,6.99'));
    await imported(api, lines('SKU,Qty', 'K7,4'), {}, location);
    const { show, counts } = await imported(api, lines('SKU,Retail', 'K7,'), {}, location);
    assert.deepEqual([show('quantity', 'price'), counts], [[[4, '6.99']], { unchanged: 1 }]);
  });

  it('skips and reports a subtotal, a section title and a repeated header', async () => {
    const header = 'SKU,Description,Retail';
    const file = lines(header, 'Kitchen,,', 'A1,Mug,2.00', ',Subtotal,88.00', header, 'B1,Hat,3.00');
    const { counts, problem } = await imported(api, file);
    assert.deepEqual(counts, { added: 2, skipped: 3 });
    assert.deepEqual(
      ['section', 'total', 'header'].map((kind) => problem(`skipped_${kind}`).row),
      [2, 4, 5],
    );
  });

  it('makes one item of a repeated key, at the later price, and names both rows', async () => {
    const { show, counts, problems } = await imported(api, lines('SKU,Qty,Retail', 'K7,3,2.00', 'K7,5,2.50'));
    assert.deepEqual([show('quantity', 'retail'), counts], [[[8, '2.50']], { added: 1, merged: 1 }]);
    assert.ok(problems.some(({ message }) => /\b2\b(?!\.\d)/.test(message) && /\b3\b/.test(message)));
  });

  it('takes the unit retail beside a line total, and Price beside MSRP as the cost', async () => {
    const totals = await imported(api, lines('SKU,Qty,Ext. Retail,Unit Retail', 'A1,3,7.50,2.50'));
    assert.deepEqual(totals.show('retail', 'extra'), [['2.50', { 'Ext. Retail': '7.50' }]]);
    assert.deepEqual((await imported(api, lines('SKU,Price,MSRP', 'A1,2.00,5.00'))).show('cost', 'retail'), [
      ['2.00', '5.00'],
    ]);
  });

  it('imports any table to the same records, however it was saved', async () => {
    const word = fc.constantFrom('Crème', 'pan', '14"', 'Größe', 'mug,', 'a;b', "chef's", '€2', '<b>', 'x|y', '&');
    const cents = fc.integer({ min: 1, max: 500_000 });
    const item = fc.record({
      words: fc.array(word, { minLength: 1, maxLength: 4 }),
      quantity: fc.nat(999),
      retail: cents,
    });
    const columnOrder = fc.shuffledSubarray([0, 1, 2, 3, 4, 5], { minLength: 6 });
    const header = ['UPC', 'SKU', 'Description', 'Qty', 'Unit Retail', 'Pallet'];
    const money = (locale) => (amount) => amount.toLocaleString(locale, { style: 'currency', currency: 'EUR' });
    const text = (options, write) => (table) => csvBytes(table(write), options);
    const ways = [
      ...SHEET_FORMATS.map((format) => (table) => spreadsheetBytes(format, table(Number))),
      text({ delimiter: ';', encoding: 'windows-1252' }, money('de-DE')),
      text({ delimiter: '\t', encoding: 'utf-16le', bom: true }, money('fr-FR')),
      text({ delimiter: '|', lineEnd: '\r', bom: true, quoteAll: true }, money('en-US')),
    ];
    const property = fc.asyncProperty(
      fc.array(item, { minLength: 1, maxLength: 12 }),
      columnOrder,
      fc.boolean(),
      async (items, order, titled) => {
        const name = ({ words }, i) => `Item ${i} ${words.join(' ')}`;
        const table = (write) => {
          const rows = items.map((each, i) => [
            Number(upc(i)),
            `00${i}7`,
            name(each, i),
            each.quantity,
            write(each.retail / 100),
            `P-${i}`,
          ]);
          return [
            ...(titled ? [['Spring load'], []] : []),
            ...[header, ...rows].map((row) => order.map((column) => row[column])),
          ];
        };
        const expected = items.map((each, i) => [
          upc(i),
          `00${i}7`,
          name(each, i),
          each.quantity,
          (each.retail / 100).toFixed(2),
          { Pallet: `P-${i}` },
        ]);
        for (const save of ways) {
          const { show } = await imported(api, save(table));
          assert.deepEqual(show('barcode', 'sku', 'description', 'quantity', 'retail', 'extra'), expected);
        }
      },
    );
    await fc.assert(property, { seed: 1421, numRuns: 5, endOnFailure: true });
  });
});
