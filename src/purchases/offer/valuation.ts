// What a manifest is worth to us: its stated quantities at our regular prices.
import type { Knex } from 'knex';
import type { Database } from '../../database/database.data.js';
import { settingOf } from '../../database/locations.js';
import type { Actor } from '../../http/actor.js';
import { deriverFor, OFFERS, PURCHASE, RULES, type StoredRecord } from '../../inventory/index.js';
import { CENT, formatMoney, type Money } from '../../values/money.js';
import { UNIT } from '../../values/quantity.js';
import { presentItem } from '../item.data.js';
import { isOnManifest, type Line, type Load } from '../load.js';
import { byDepartment, formatUnits, formatValue, largestFirst, percentOf, sumOf, valueOf } from '../sums.js';
import { readTrackRecords } from './track-record.js';
import { MOST_DEPARTMENTS, MOST_LEADERS, type Valuation, type ValuationQuery } from './valuation.data.js';

interface Lot extends Line {
  record: StoredRecord;
  price: Money | null;
  value: bigint;
  fromCost: boolean;
}

type Terms = Pick<Valuation, 'expected_takings' | 'freight' | 'max_bid' | 'max_bid_percent_of_retail' | 'bid'>;

const partOf = (value: bigint, percent: number): bigint => (value * BigInt(Math.round(percent * 100))) / 10_000n;

/** Most valuable first. Margin floors are left out until the load is bought: they would stand on someone else's cost. */
function lotsOf(db: Database, { location: { settings }, lines }: Load): Lot[] {
  const rules = settingOf(settings, RULES);
  const floorless = rules.map(({ min_margin_percent, ...rule }) => rule);
  const regular = { ...settings, [OFFERS.name]: [], [RULES.name]: settingOf(settings, PURCHASE) ? rules : floorless };
  const derive = deriverFor(regular, db.shop);
  const costless = deriverFor({ ...regular, [PURCHASE.name]: null }, db.shop);
  return lines
    .filter(isOnManifest)
    .map((line) => {
      const { price } = derive(line.record);
      const fromCost = costless({ ...line.record, vendor_cost: null }).price !== price;
      return { ...line, price, value: valueOf(price, line.expected), fromCost };
    })
    .sort((a, b) => largestFirst(a.value, b.value));
}

function termsOf({ location }: Load, value: bigint, retail: bigint, wanted: ValuationQuery): Terms {
  const purchase = settingOf(location.settings, PURCHASE);
  const { freight = purchase?.freight ?? 0, bid = purchase?.price_paid } = wanted;
  const takings = partOf(value, wanted.sell_through_percent);
  const room = partOf(takings, 100 - wanted.margin_percent) - valueOf(freight, UNIT);
  // Rounded down: a cent more would miss the margin.
  const most = room > 0n ? room - (room % BigInt(UNIT * CENT)) : 0n;
  const outlay = valueOf((bid ?? 0) + freight, UNIT);
  return {
    expected_takings: formatValue(takings),
    freight: formatMoney(freight),
    max_bid: formatValue(most),
    max_bid_percent_of_retail: percentOf(most, retail),
    bid:
      bid === undefined
        ? null
        : {
            price: formatMoney(bid),
            profit: formatValue(takings - outlay),
            margin_percent: percentOf(takings - outlay, takings),
            percent_of_retail: percentOf(outlay, retail),
            break_even_percent: percentOf(outlay, value),
          },
  };
}

function howManyForHalf(lots: Lot[], value: bigint): number {
  let count = 0;
  for (let sum = 0n; sum * 2n < value; count++) sum += lots[count]?.value ?? value;
  return count;
}

export async function valueOffer(
  db: Database,
  read: Knex,
  actor: Actor,
  load: Load,
  wanted: ValuationQuery,
): Promise<Valuation> {
  const lots = lotsOf(db, load);
  const barcodes = lots.map(({ record }) => record.barcode);
  const past = await readTrackRecords(read, actor, load.location.id, barcodes);
  const priced = (some: Lot[]): bigint => sumOf(some, ({ value }) => value);
  const retailed = (some: Lot[]): bigint => sumOf(some, ({ retail, expected }) => valueOf(retail, expected));
  const value = priced(lots);
  const worthOf = (some: Lot[]): Pick<Valuation, 'units' | 'value_at_retail' | 'value_at_price'> => ({
    units: formatUnits(sumOf(some, ({ expected }) => expected)),
    value_at_retail: formatValue(retailed(some)),
    value_at_price: formatValue(priced(some)),
  });
  const presentLot = (lot: Lot): Valuation['top_items'][number] => ({
    ...presentItem(db.ids, load.location.id, lot),
    ...worthOf([lot]),
    price: formatMoney(lot.price),
    share_percent: percentOf(lot.value, value),
    before: past.ofBarcode(lot.record.barcode),
  });
  const known = lots.filter(({ record }) => past.ofBarcode(record.barcode));
  const departments = byDepartment(lots, ({ record }) => record.department)
    .map((group) => ({ ...group, worth: priced(group.items) }))
    .sort((a, b) => largestFirst(a.worth, b.worth));
  return {
    items: lots.length,
    ...worthOf(lots),
    items_without_price: lots.filter(({ price }) => price === null).length,
    items_at_retail: lots.filter(({ record }) => record.price_source === 'retail').length,
    items_priced_from_cost: lots.filter(({ fromCost }) => fromCost).length,
    ...termsOf(load, value, retailed(lots), wanted),
    departments: departments.slice(0, MOST_DEPARTMENTS).map(({ department, items, worth }) => ({
      department,
      items: items.length,
      ...worthOf(items),
      share_percent: percentOf(worth, value),
      before: past.ofDepartment(department),
    })),
    items_for_half: howManyForHalf(lots, value),
    top_items: lots.slice(0, MOST_LEADERS).map(presentLot),
    known_items_total: known.length,
    known_items: known.slice(0, MOST_LEADERS).map(presentLot),
  };
}
