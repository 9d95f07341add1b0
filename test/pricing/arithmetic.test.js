// The price calculation against a slow one that shares nothing with it: fractions of BigInts, and trying each price.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { MAX_MONEY } from '../../dist/values/money.js';
import { pricerFor } from '../../dist/values/rules.js';

const WHOLE = 1_000_000n;
/** Amounts here are in ten-thousandths times WHOLE, so that any share of one is a whole number. */
const CENT = 100n * WHOLE;
const exact = (money) => (money === null ? null : BigInt(money) * WHOLE);
const distance = (a, b) => (a > b ? a - b : b - a);

/** Every price in whole cents within two dollars of an amount, lowest first. */
const around = (amount) => Array.from({ length: 401 }, (_, i) => (amount / CENT + BigInt(i - 200)) * CENT);
const endsOn = (price, ending) => ending == null || price % (100n * CENT) === exact(ending);

function rounded(amount, ending, ceiling) {
  const discounted = ceiling !== null && amount < ceiling;
  const allowed = around(amount).filter((p) => p > 0n && endsOn(p, ending) && (!discounted || p <= ceiling));
  if (ending != null && amount > 0n && allowed.length) {
    return allowed.reduce((best, price) => (distance(price, amount) < distance(best, amount) ? price : best));
  }
  return around(amount).reduce((best, price) => (distance(price, amount) <= distance(best, amount) ? price : best));
}

function held(price, cost, margin, ending) {
  if (margin === undefined || cost === null) return price;
  const earns = (candidate) => (candidate - exact(cost)) * WHOLE >= BigInt(margin) * candidate;
  if (earns(price)) return price;
  return around((exact(cost) * WHOLE) / (WHOLE - BigInt(margin))).find((p) => earns(p) && endsOn(p, ending));
}

function matches({ department, category, min_retail, max_retail } = {}, item) {
  return (
    (department === undefined || department.toUpperCase() === item.department?.toUpperCase()) &&
    (category === undefined || category.toUpperCase() === item.category?.toUpperCase()) &&
    (min_retail === undefined || (item.retail !== null && item.retail >= min_retail)) &&
    (max_retail === undefined || (item.retail !== null && item.retail <= max_retail))
  );
}

function slowly(rules, offers, item) {
  const rule = rules.find(
    ({ when, base }) => matches(when, item) && (base === 'cost' ? item.cost > 0 : item.retail !== null),
  );
  let regular = exact(item.manual_price);
  if (regular === null && rule) {
    const share = WHOLE - BigInt(rule.percent_off ?? 0) + BigInt(rule.markup_percent ?? 0);
    const price = rounded(BigInt(item[rule.base ?? 'retail']) * share, rule.ending, exact(item.retail));
    regular = held(price, item.cost, rule.min_margin_percent, rule.ending);
  }
  regular ??= item.retail === null ? null : rounded(exact(item.retail), null, null);
  if (regular === null) return { regular_price: null, price: null, price_source: null };

  const lowest = offers
    .filter(({ when }) => matches(when, item))
    .map(({ percent_off, ending, ignore_margin_floor }) => {
      const price = rounded((regular * (WHOLE - BigInt(percent_off))) / WHOLE, ending, regular);
      return ignore_margin_floor ? price : held(price, item.cost, rule?.min_margin_percent, ending);
    })
    .reduce((a, b) => (b < a ? b : a), regular);
  const source = lowest < regular ? 'promotion' : item.manual_price !== null ? 'manual' : rule ? 'rule' : 'retail';
  return { regular_price: Number(regular / WHOLE), price: Number(lowest / WHOLE), price_source: source };
}

const upTo = (max, step = 1) => fc.integer({ min: 0, max: max / step }).map((count) => count * step);
const cents = fc.oneof(upTo(300_000, 100), upTo(20_000, 100), upTo(MAX_MONEY - 99, 100));
const money = fc.oneof(cents, upTo(300_000), upTo(MAX_MONEY));
const percent = (most) => fc.oneof(upTo(most * 10_000, 10_000), upTo(most * 10_000));
const ending = fc.oneof(fc.constantFrom(9900, 4900, 0), upTo(9900, 100));
const name = fc.constantFrom('Toys', 'TOYS', '8');
const some = (fields) => fc.record(fields, { requiredKeys: [], noNullPrototype: true });
const when = fc.oneof(
  fc.constant({}),
  some({ department: name, category: name, min_retail: money, max_retail: money }),
);
const terms = { when, base: fc.constantFrom('retail', 'cost'), ending, min_margin_percent: percent(99) };
const rule = fc.oneof(
  some({ ...terms, percent_off: percent(100) }),
  some({ ...terms, markup_percent: fc.oneof(percent(200), percent(10_000)) }),
);
const offer = fc.record({
  when,
  percent_off: percent(100),
  ending: fc.option(ending, { freq: 2 }),
  ignore_margin_floor: fc.boolean(),
});
const item = fc.record({
  department: fc.option(name),
  category: fc.option(name),
  cost: fc.option(money),
  retail: fc.option(money),
  manual_price: fc.oneof({ weight: 4, arbitrary: fc.constant(null) }, { weight: 1, arbitrary: cents }),
});

describe('the arithmetic of prices', () => {
  it('agrees with an exact search over any rules, promotions and records, and its steps end on its price', () => {
    const few = (arbitrary) => fc.array(arbitrary, { maxLength: 3 });
    const agrees = fc.property(few(rule), few(offer), few(item), (rules, offers, items) => {
      const priceOf = pricerFor(rules, offers);
      for (const one of items) {
        const steps = [];
        const expected = slowly(rules, offers, one);
        assert.deepEqual(priceOf(one), expected);
        assert.deepEqual(priceOf(one, steps), expected);
        assert.equal(steps.at(-1)?.amount ?? null, expected.price);
      }
    });
    fc.assert(agrees, { seed: 1421, numRuns: 4000 });
  });

  it('with a tolerance, keeps the whole ending or is within a dime, and never lifts a discount above retail', () => {
    const near = fc.property(upTo(2_000_000, 100), upTo(990_000, 10_000), ending, (retail, percent_off, ends) => {
      const one = { department: null, category: null, cost: null, retail, manual_price: null };
      const priceBy = (terms) => pricerFor([{ percent_off, ending: ends, ...terms }], [])(one).price;
      const [price, amount] = [priceBy({ ending_tolerance_percent: 100_000 }), (retail * (1e6 - percent_off)) / 1e6];
      const whole = priceBy({});
      if (whole % 10_000 === ends && Math.abs(whole - amount) * 10 <= amount) assert.equal(price, whole);
      else assert.ok(Math.abs(price - amount) < 1000 && (price % 1000 === ends % 1000 || amount < 1000));
      if (percent_off) assert.ok(price <= retail);
    });
    fc.assert(near, { seed: 1421, numRuns: 4000 });
  });

  it('agrees on every retail up to 4.00 at half price, where the ties are', () => {
    for (const rules of [[{ percent_off: 500_000 }], [{ percent_off: 500_000, ending: 9900 }], [{ ending: 0 }]]) {
      for (let retail = 0; retail <= 40_000; retail += 100) {
        const one = { department: null, category: null, cost: null, retail, manual_price: null };
        assert.deepEqual(pricerFor(rules, [])(one), slowly(rules, [], one));
      }
    }
  });
});
