import assert from 'node:assert/strict';
import fc from 'fast-check';
import { useService } from '../support/service.js';
import { csvBytes, sheetjs, workbookBytes } from '../support/spreadsheets.js';
import { answered, described, imported, lines, times, upc } from './cases.support.js';

describe('the tables of a file', () => {
  const api = useService();
  const priced = async (content, options) =>
    (await imported(api, content, options)).show('description', 'retail').map(String);

  it('reads lists of codes with no names that stand side by side', async () => {
    const rows = [
      'Variant code,Gold,Map,,Variant code,Gold,Map',
      ...times(3, (i) => `HT80${i},3${i},4${i},,GWN70${i},5${i},6${i}`),
      ',,,,Variant code,Gold',
    ];
    assert.deepEqual((await imported(api, lines(...rows))).show('sku', 'retail').map(String), [
      'GWN700,60.00',
      'GWN701,61.00',
      'GWN702,62.00',
      'HT800,40.00',
      'HT801,41.00',
      'HT802,42.00',
    ]);
  });

  it('takes the labels that a report repeats on each row for headers', async () => {
    const rows = times(4, (i) => `Red wine ${i},2023,$18${i}.00,SRP,$3${i}.99,UPC,${upc(i)}`);
    const { show } = await imported(api, lines(...rows));
    assert.deepEqual(show('barcode', 'description', 'retail')[0], [upc(0), 'Red wine 0', '30.99']);
  });

  for (const [what, rows] of Object.entries({
    'under one header row': ['Item,Price,Item,Price', 'Apple,1.10,Cashew,7.50', 'Pear,1.20,Pecan,8.50', 'Plum,1.30'],
    'with a gap and other words': [
      'Item,Price,,Product,Retail',
      'Apple,1.10,,Cashew,7.50',
      'Pear,1.20,,Pecan,8.50',
      'Plum,1.30',
    ],
    'headed by their subjects': [
      'Fruit,Price,Nuts,Price',
      'Apple,1.10,Cashew,7.50',
      'Pear,1.20,Pecan,8.50',
      'Plum,1.30',
    ],
    'with headers in different rows': [
      'Item,Price',
      'Apple,1.10,,Item,Price',
      'Pear,1.20,,Cashew,7.50',
      'Plum,1.30,,Pecan,8.50',
    ],
    'with no header': ['Red apple,1.10,Raw cashew,7.50', 'Pear,1.20,Pecan,8.50', 'Plum,1.30'],
    'one under the other': [
      'Item,Price',
      'Apple,1.10',
      'Pear,1.20',
      'Plum,1.30',
      '',
      'Nuts',
      'Cost,Retail,Name',
      '4.00,7.50,Cashew',
      '5.00,8.50,Pecan',
    ],
    'of which the first has no header': [
      'Apple,1.10',
      'Pear,1.20',
      'Plum,1.30',
      'Item,Price',
      'Cashew,7.50',
      'Pecan,8.50',
    ],
  })) {
    it(`reads lists ${what}`, async () => {
      const items = (await priced(lines(...rows))).map((item) => item.toLowerCase().replace(/^r.. /, '')).sort();
      assert.deepEqual(items, ['apple,1.10', 'cashew,7.50', 'pear,1.20', 'pecan,8.50', 'plum,1.30']);
    });
  }

  it("never offers one list's names with another's prices", async () => {
    const file = lines('Item,A,B,,Item,A,B', 'Apple,1.10,1.60,,Cashew,7.50,9.50', 'Pear,1.20,1.70,,Pecan,8.50,9.90');
    const { asked, show } = await answered(api, file, 'price_unknown');
    const pairs = asked.needs.flatMap(({ candidates }) => candidates.flatMap(({ examples }) => examples));
    assert.ok(pairs.length > 4);
    assert.ok(
      pairs.every(
        ({ description, retail }) => retail === null || Number(retail) < 2 === /Apple|Pear/.test(description),
      ),
    );
    assert.deepEqual(show('retail').flat(), ['1.10', '1.20', '7.50', '8.50']);
  });

  it('takes a second cost and barcode of the same item for no second list', async () => {
    const file = lines(
      'UPC,Name,Cost,UPC 2,Cost 2',
      `${upc(0)},Mug,1.10,${upc(5)},1.20`,
      `${upc(1)},Pan,2.10,${upc(6)},2.20`,
    );
    assert.deepEqual((await imported(api, file)).counts, { added: 2 });
  });

  it('reads a table that starts far below the sample', async () => {
    const rows = times(5200, (i) => `K${i},1.00,2.00`);
    const { counts, tables, examples } = await imported(
      api,
      lines('SKU,Cost,Retail', ...rows, 'SKU,Retail,Cost', 'Z1,9.00,4.00'),
    );
    assert.deepEqual([counts.added, tables.map(({ at }) => at)], [5201, ['A1', 'A5202']]);
    assert.deepEqual([examples.at(-1).code, examples.at(-1).price], ['Z1', '9.00']);
  });

  it('puts a header together from rows apart, and moves it onto its amounts', async () => {
    const apart = lines(
      'Particulars',
      ',Closing balance',
      ',Quantity,Rate,Value',
      'Aspirin,3,2.50,7.50',
      'Iodine,2,4.00,8.00',
    );
    assert.deepEqual(await priced(apart), ['Aspirin,2.50', 'Iodine,4.00']);
    assert.deepEqual(await priced(lines('Wine,SRP,', 'Brut,SRP,18', 'Rosado,SRP,21')), ['Brut,18.00', 'Rosado,21.00']);
  });

  it('leaves out a summary, and says so', async () => {
    const items = times(6, (i) => `Thing ${i},${['Toys', 'Pets'][i % 2]},2,${i}.50`);
    const { counts, unread } = await imported(
      api,
      lines(
        'Description,Units,Retail',
        'Toys,6,15.00',
        'Pets,6,21.00',
        '',
        'Item,Department,Qty,Unit Retail',
        ...items,
      ),
    );
    assert.deepEqual([counts, unread.map(({ kind, at }) => [kind, at])], [{ added: 6 }, [['block', 'A1']]]);
  });

  it('leaves out a sheet that has an amount for each department, under other names than the items give, and a cover sheet', async () => {
    const items = times(12, (i) => [`K-${i}`, `Thing ${i}`, 1 + (i % 2), 2, i + 0.5]);
    const departments = ['Candy', 'Beauty', 'Stationery', 'Toys', 'Pets', 'Garden'];
    const file = workbookBytes('xlsx', [
      { name: 'Items', rows: [['SKU', 'Description', 'Dept', 'Qty', 'Unit Retail'], ...items] },
      {
        name: 'Cover',
        rows: [
          ['Code', 'HRB1'],
          ['Name', 'Harbor'],
          ['Total Units', 24],
          ['Order Total', 144],
        ],
      },
      {
        name: 'Claim',
        rows: [['Dept', 'Description', 'Line Total'], ...departments.map((name, i) => [i + 1, name, 310.25 + i])],
      },
    ]);
    assert.deepEqual((await imported(api, file, { tables: 'all' })).counts, { added: 12 });
  });

  it('describes each table, and maps or leaves out one as it is told', async () => {
    const file = lines('Item,Price,Item,Price', 'Apple,1.10,Cashew,7.50', 'Pear,1.20,Pecan,8.50');
    assert.deepEqual(
      (await described(api, file)).tables.map(({ at, left_out }) => [at, left_out]),
      [
        ['A1', null],
        ['C1', null],
      ],
    );
    assert.deepEqual(await priced(file, { mappings: [{ sheet: 'Sheet1', at: 'A1', mapping: null }] }), [
      'Cashew,7.50',
      'Pecan,8.50',
    ]);
    assert.deepEqual(await priced(file, { mapping: { description: { column: 'C' }, retail: { column: 'D' } } }), [
      'Cashew,7.50',
      'Pecan,8.50',
    ]);
    assert.equal((await priced(file, { mapping: { description: 'Item', retail: 'Price' } })).length, 4);
  });

  describe('on several sheets', () => {
    const toys = [['SKU', 'Name', 'Qty', 'Retail'], ...times(5, (i) => [`T${i}`, `Toy ${i}`, 2, 3.5 + i])];
    const pets = [
      ['Pet supplies'],
      ['Retail', 'Item', 'Stock'],
      [4.25, 'Leash', 1],
      ['4.2o', 'Collar', 1],
      [6.5, 'Bowl', 3],
    ];
    const file = workbookBytes('xlsx', [
      { name: 'Read me', rows: [['Prices hold until May.']] },
      { name: 'Toys', rows: [...toys, ['T9', 'Kite', 1, '1.5.0']] },
      { name: 'Pets', rows: pets },
      { name: 'Toys to print', rows: toys },
      { name: 'Old', hidden: true, rows: [toys[0], ['X1', 'Old toy', 1, 9]] },
    ]);

    it('reads all as one changeset, but not a copy or a hidden sheet', async () => {
      const { counts, totals, unread, problems, location } = await imported(api, file, { tables: 'all' });
      assert.deepEqual([counts, totals.units], [{ added: 7, rejected: 2 }, 14]);
      assert.match(unread.find(({ sheet }) => sheet === 'Toys to print').reason, /'Toys' already/);
      assert.ok(problems.some(({ row, message }) => row === 4 && message.startsWith("'Pets', row 4, Retail")));
      assert.equal((await api.get(`/api/list/${location}`)).revision, 1);
    });

    it('says which sheets hold items, and reads those that are named', async () => {
      const { sheets } = (await api.upload(file)).body;
      assert.deepEqual(
        sheets.filter((sheet) => sheet.holds_items).map(({ name }) => name),
        ['Toys', 'Pets'],
      );
      assert.deepEqual(await priced(file, { tables: ['Pets'] }), ['Bowl,6.50', 'Leash,4.25']);
    });

    it('gives back the rejected rows of each, which upload as they are', async () => {
      const { import_id, location } = await imported(api, file, { tables: 'all' });
      const book = sheetjs().read((await api.request('GET', `/api/imports/${import_id}/rejected`)).bytes);
      book.Sheets['Rejected rows'].D2 = { t: 'n', v: 1.5 };
      book.Sheets['Rejected rows 2'].A2 = { t: 'n', v: 4.2 };
      const { counts, records } = await imported(
        api,
        sheetjs().write(book, { type: 'buffer', bookType: 'xlsx' }),
        {},
        location,
      );
      assert.deepEqual([counts, records.slice(-2).map(({ price }) => price)], [{ added: 2 }, ['1.50', '4.20']]);
    });
  });

  it('gives the same items however a list is cut into tables', async function () {
    this.timeout(120_000);
    const order = fc.shuffledSubarray([0, 1, 2, 3], { minLength: 4 });
    const property = fc.asyncProperty(
      fc.array(fc.tuple(fc.integer({ min: 2, max: 6 }), order), { minLength: 2, maxLength: 4 }),
      fc.boolean(),
      async (parts, beside) => {
        const header = ['SKU', 'Description', 'Cost', 'Retail'];
        const blocks = parts.map(([count], at) =>
          times(count, (i) => [`K${at}${i}`, `Thing ${at} ${i}`, `${at + 1}.${i}5`, `${at + 7}.${i}9`]),
        );
        const tables = blocks.map((block) => [header, ...block]);
        const rows = beside
          ? times(7, (row) => tables.flatMap((table) => table[row] ?? ['', '', '', '']))
          : tables.flatMap((table, at) => table.map((row) => parts[at][1].map((column) => row[column])));
        assert.deepEqual(
          (await imported(api, csvBytes(rows))).show('sku', 'description', 'cost', 'retail'),
          blocks.flat(),
        );
      },
    );
    await fc.assert(property, { seed: 1421, numRuns: 15, endOnFailure: true });
  });
});
