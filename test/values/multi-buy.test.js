import assert from 'node:assert/strict';
import fc from 'fast-check';
import {
  chargeFor,
  readMultiBuy,
  receiptTally,
  shareOf,
  storedMultiBuy,
  writeMultiBuy,
} from '../../dist/values/multi-buy.js';

const CENT = 100;
const recordOf = (multiBuy, price = shareOf(multiBuy, CENT)) => ({ price, multi_buy: storedMultiBuy(multiBuy) });
const THREE_FOR_ONE = recordOf({ quantity: 3, price: 10_000 });

describe('a multi-buy', () => {
  it('is read as people write it', () => {
    const written = {
      '3/1.00': '3 for 1.00',
      '2 for $5': '2 for 5.00',
      '3 for 1': '3 for 1.00',
      ' 2  FOR 5.50 ': '2 for 5.50',
      '2/$5': '2 for 5.00',
      '4/99¢': '4 for 0.99',
      '4/.99': '4 for 0.99',
      'Buy 2 for £3': '2 for 3.00',
      '3 für 2,50 €': '3 for 2.50',
    };
    for (const [text, meant] of Object.entries(written)) assert.equal(writeMultiBuy(readMultiBuy(text)), meant, text);
  });

  it('is not read into fractions, dates, pack sizes or doubtful amounts', () => {
    const others = [
      '3/4',
      '12/25',
      '12/16 oz',
      '12/1.5',
      '1/2.00',
      '2/1,000',
      '2 for 0',
      '1/2/2026',
      '5.00',
      '2 for',
      '',
    ];
    for (const text of others) assert.equal(readMultiBuy(text), null, text);
    assert.deepEqual(readMultiBuy('3/1', true), { quantity: 3, price: 10_000 });
  });

  it('charges 0.34, 0.68, 1.00 and 1.34 for one to four of 3 for 1.00, and the same back', () => {
    const totals = [1, 2, 3, 4, -4].map((count) => chargeFor(THREE_FOR_ONE, count * 1000, CENT));
    assert.deepEqual(totals, [3400n, 6800n, 10_000n, 13_400n, -13_400n]);
  });

  it('gives way to singles that are marked down below it, and never charges more for fewer', () => {
    assert.equal(chargeFor({ ...THREE_FOR_ONE, price: 1700 }, 3000, CENT), 5100n);
    assert.equal(chargeFor({ ...THREE_FOR_ONE, price: 7500 }, 2000, CENT), 10_000n);
  });

  it('comes to the same however a receipt is split into lines', () => {
    const multiBuy = fc.record({
      quantity: fc.integer({ min: 2, max: 12 }),
      price: fc.integer({ min: 1, max: 999 }).map((cents) => cents * CENT),
    });
    const same = fc.property(multiBuy, fc.array(fc.integer({ min: -3000, max: 9000 })), (offer, lines) => {
      const [record, tally] = [recordOf(offer), receiptTally(CENT)];
      const total = lines.reduce((sum, units) => sum + tally('item', record, units), 0n);
      assert.equal(
        total,
        chargeFor(
          record,
          lines.reduce((sum, units) => sum + units, 0),
          CENT,
        ),
      );
    });
    fc.assert(same, { seed: 1421 });
  });
});
