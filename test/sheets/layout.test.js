import assert from 'node:assert/strict';
import { refused } from '../support/client.js';
import { useService } from '../support/service.js';
import { workbookBytes } from '../support/spreadsheets.js';
import { attempt, described, imported, lines, times, upc } from './cases.support.js';

describe('finding the items in a file', () => {
  const api = useService();

  it('finds the header under a letterhead and a summary', async () => {
    const file = lines(
      'Harbor Goods',
      'Vendor:,Harbor,Total units:,12',
      'Department,Units,Retail',
      'Toys,10,100.00',
      '',
      'UPC,Description,Qty,Retail',
      `${upc(0)},Mug,1,2.00`,
    );
    assert.equal((await described(api, file)).header_row, 6);
    assert.deepEqual((await imported(api, file)).show('description', 'retail'), [['Mug', '2.00']]);
  });

  it('joins a header over two rows, whichever of them is given', async () => {
    const file = lines(
      'SKU,Description,Qty,Unit,,Total,',
      ',,,Cost,Retail,Cost,Retail',
      'A1,Mug,2,1.00,3.00,2.00,6.00',
    );
    for (const options of [{}, { header_row: 1 }, { header_row: 2 }]) {
      const { show, counts } = await imported(api, file, options);
      assert.deepEqual(counts, { added: 1 });
      assert.deepEqual(show('cost', 'retail', 'extra'), [
        ['1.00', '3.00', { 'Total Cost': '2.00', 'Total Retail': '6.00' }],
      ]);
    }
  });

  it('does not take a first item that is named in trade words for half a header', async () => {
    const { show } = await imported(api, lines('SKU,Description,Retail', 'Box,Stock,', 'A2,Pan,2.00'));
    assert.deepEqual(show('sku').flat(), ['A2', 'Box']);
  });

  it('reads a file with no header where the content is plain, and asks where it is not', async () => {
    const { show } = await imported(api, lines(`${upc(0)},Price gun labels,2,3.00`, `${upc(1)},Stock pot,1,5.50`));
    assert.deepEqual(show('barcode', 'quantity', 'retail'), [
      [upc(0), 2, '3.00'],
      [upc(1), 1, '5.50'],
    ]);
    const twoAmounts = lines('Blue mug,1.00,3.00', 'Steel pan,2.00,5.50');
    refused(await attempt(api, twoAmounts), 422, 'price_unknown', /Column B.*Column C/);
    const mapping = { description: { column: 'A' }, retail: { column: 'C' } };
    assert.deepEqual((await imported(api, twoAmounts, { header_row: 0, mapping })).counts, { added: 2 });
  });

  it('keeps columns with a blank, repeated or reserved header', async () => {
    const { records } = await imported(api, lines('SKU,,Retail,Note,Note,__proto__', 'A1,x,3.00,a,b,c'));
    assert.deepEqual(records[0].extra, { 'Column B': 'x', Note: 'a', 'Note (2)': 'b', '__proto__ (2)': 'c' });
  });

  it('picks the sheet of items over a longer ledger, a summary, an empty form and a hidden copy', async () => {
    const header = ['UPC', 'Description', 'Qty', 'Retail'];
    const file = workbookBytes('xlsx', [
      { name: 'Ledger', rows: times(200, (i) => ['2026-01-02', i + 0.5]) },
      { name: 'Summary', rows: [['Description', 'Total'], ...times(20, (i) => [`Department ${i}`, i + 0.5])] },
      { name: 'Form', rows: [header] },
      { name: 'Old', hidden: true, rows: [header, ...times(9, (i) => [upc(i), 'Mug', 1, 1])] },
      { name: 'Load', rows: [header, [upc(0), 'Mug', 1, 2]] },
    ]);
    assert.deepEqual((await imported(api, file)).show('retail'), [['2.00']]);
    refused(await attempt(api, file, { sheet: 'Form' }), 422, 'no_rows', /Form/);
    refused(await attempt(api, file, { sheet: 'Loads' }), 422, 'unknown_sheet', /'Load'/);
  });

  it('says when other sheets hold items too', async () => {
    const sheet = (name) => ({
      name,
      rows: [
        ['SKU', 'Retail'],
        [`${name}-1`, 2],
      ],
    });
    const { show, problem } = await imported(api, workbookBytes('xlsx', [sheet('Toys'), sheet('Pets')]));
    assert.deepEqual(show('sku'), [['Toys-1']]);
    assert.match(problem('other_sheets').message, /'Pets'/);
  });

  it('tells totals from items that are called Total, and sections from items without a price', async () => {
    const file = lines(
      'Name,Price',
      'DAIRY',
      'Milk,1.00',
      'Eggs,2.00',
      'Cheese',
      'Dairy Total,3.00',
      'OTHER',
      'Total Care Paste,3.99',
      'Note pad',
      'Total,6.99',
      'Prices are valid until May',
    );
    const { show, counts } = await imported(api, file);
    assert.deepEqual(show('description').flat(), ['Cheese', 'Eggs', 'Milk', 'Note pad', 'Total Care Paste']);
    assert.deepEqual(counts, { added: 5, skipped: 5 });
  });

  it('skips a total with no label, and rejects an item with no name', async () => {
    const file = lines('SKU,Description,Qty,Retail', 'A1,Mug,2,2.00', 'A2,Pan,1,5.00', ',,1,1.25', ',,3,9.00');
    const { counts, problem } = await imported(api, file);
    assert.deepEqual(counts, { added: 2, skipped: 1, rejected: 1 });
    assert.equal(problem('no_identity').row, 4);
  });

  it('takes a short code alone among long part numbers for a section', async () => {
    const file = lines('Code,Description,Price', '40001.0001.01,Rail,4.70', 'H30', '40001.0002.01,,');
    assert.deepEqual((await imported(api, file)).counts, { added: 2, skipped: 1 });
  });

  it('reads a second table whose columns stand in another order', async () => {
    const { show } = await imported(api, lines('SKU,Cost,Retail', 'A1,1.00,2.00', 'SKU,Retail,Cost', 'A2,4.00,2.00'));
    assert.deepEqual(show('sku', 'cost', 'retail').map(String), ['A1,1.00,2.00', 'A2,2.00,4.00']);
  });

  it('rejects a row that an unquoted comma has shifted', async () => {
    const file = lines('SKU,Retail,Brand', 'A1,1,204.00,Acme', 'A2,2.50,Acme', 'A3,3.50,Acme, Inc', 'A4,1.00,Acme');
    const { show, problem } = await imported(api, file);
    assert.deepEqual(show('sku').flat(), ['A2', 'A3', 'A4']);
    assert.equal(problem('cells_shifted').row, 2);
  });

  it('tells a shift into a blank last column from a side note under a blank header', async () => {
    const shifted = await imported(api, lines('SKU,Retail,Brand', 'A1,1,204.00,', 'A2,2.50,Acme'));
    assert.deepEqual(shifted.counts, { added: 1, rejected: 1 });
    const noted = await imported(api, lines('SKU,Retail,', 'A1,1.00,5', 'A2,2.50,', 'A3,2.50,'));
    assert.deepEqual(noted.counts, { added: 3 });
  });

  it('rejects the row in which a file was cut off', async () => {
    const { show, problem } = await imported(api, 'SKU,Retail,Qty\nA1,12.50,1\nA2,13.50,1\nA3,1');
    assert.deepEqual([show('sku').flat(), problem('row_cut_short').row], [['A1', 'A2'], 4]);
  });
});
