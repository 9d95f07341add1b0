// A load's price, shared out over its records. It lies below the purchases feature, because every write derives a cost.
import { settingOf, type Setting, type Settings } from '../../database/locations.js';
import { divideRounded } from '../../values/decimal.js';
import { MAX_MONEY, type Money } from '../../values/money.js';
import { Problem } from '../../values/problem.js';
import { UNIT } from '../../values/quantity.js';
import { AS_STATED, type WithStatement } from '../../values/statement.js';

export interface Purchase {
  price_paid: Money;
  freight: Money;
}

export const PURCHASE: Setting<Purchase | null> = { name: 'purchase', initial: null };

/** What a share goes by: retail, or the vendor's cost in a load that states no retail at all. */
export type Measure = 'retail' | 'vendor_cost';

/** It follows from the records, so nobody sets it and no undo restores it: `reallocate` works it out again. */
export interface Allocation {
  by: Measure;
  /** The sum of `Money` times `Quantity` over the manifest, in digits: it outgrows a number. */
  basis: string;
  /** Whether a file stated the quantities. If so, a record that was added by hand was not part of the deal. */
  from_file: boolean;
}

export const ALLOCATION: Setting<Allocation | null> = { name: 'allocation', initial: null };

export type Measurable = Pick<WithStatement, Measure> & Partial<Pick<WithStatement, 'stated'>>;

/** As the vendor stated it, or as we have filled it in where the vendor gave none. Zero is none. */
export function measureOf(record: Measurable, by: Measure): Money | null {
  const stated = !record.stated || record.stated === AS_STATED ? null : JSON.parse(record.stated)[by];
  const amount: Money | null = stated || record[by];
  return amount !== null && amount > 0 ? amount : null;
}

export const outlayOf = ({ price_paid, freight }: Purchase): Money => price_paid + freight;

/** The cost of one unit. A record that can be given no share has an unknown cost, not one of zero. */
export function costerFor(settings: Settings): (record: Measurable) => Money | null {
  const [purchase, allocation] = [settingOf(settings, PURCHASE), settingOf(settings, ALLOCATION)];
  if (!purchase || !allocation) return ({ vendor_cost }) => vendor_cost;
  const [outlay, basis] = [BigInt(outlayOf(purchase)) * BigInt(UNIT), BigInt(allocation.basis)];
  return (record) => {
    if (allocation.from_file && record.stated === null) return record.vendor_cost;
    const measure = measureOf(record, allocation.by);
    if (measure === null || basis === 0n) return null;
    return Math.min(Number(divideRounded(outlay * BigInt(measure), basis)), MAX_MONEY);
  };
}

/** A cost that was typed over a share would be stored, and change nothing. */
export function requireOwnCost(settings: Settings, { stated }: Pick<WithStatement, 'stated'>): void {
  const allocation = settingOf(settings, ALLOCATION);
  if (allocation?.by !== 'retail' || (allocation.from_file && stated === null)) return;
  throw new Problem(
    409,
    'cost_allocated',
    "This item's cost is its share of what was paid for the load, by its retail. Correct the price paid, or the manifest.",
  );
}
