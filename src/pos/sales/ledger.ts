import { hasChanged, type Change } from '../../database/commit.js';
import { divideRounded } from '../../values/decimal.js';
import { MAX_MONEY, type Money } from '../../values/money.js';
import type { SoldLine } from './lines.js';
import type { LedgerRow } from './sales.data.js';

/** The width of the ledger's column. */
const LONGEST_CODE = 256;

export type Heading = Pick<LedgerRow, 'receipt' | 'sold_at' | 'till' | 'store_id' | 'location_id' | 'return_of'>;

/** An amount past the largest that can be summed exactly is kept as none. */
const storable = (amount: bigint | null): number | null =>
  amount === null || amount > MAX_MONEY || amount < -MAX_MONEY ? null : Number(amount);

/** A line's total among its parts, by their units. Rounding what has been shared so far leaves no cent over. */
function sharesOf({ parts, total }: SoldLine, smallest: Money): (bigint | null)[] {
  if (total === null || parts.length < 2) return parts.map(() => total);
  const [all, coin] = [BigInt(parts.reduce((sum, { units }) => sum + Math.abs(units), 0)), BigInt(smallest)];
  let [units, shared] = [0n, 0n];
  return parts.map((part) => {
    units += BigInt(Math.abs(part.units));
    const share = divideRounded(total * units, all * coin) * coin - shared;
    shared += share;
    return share;
  });
}

/** The rows for one line, once its stock is written. */
export function ledgerRows(
  heading: Heading,
  sold: SoldLine,
  line: number,
  changes: Map<number, Change>,
  coin: Money,
): LedgerRow[] {
  const { quantity, code } = sold.line;
  const about = {
    ...heading,
    line,
    code: [...code].slice(0, LONGEST_CODE).join(''),
    price: sold.price,
    return_of: quantity < 0 ? heading.return_of : null,
  };
  if (!sold.parts.length) {
    const unknown = { revision: null, record_id: null, cost: null, department: null, waiting: 1 };
    return [{ ...about, ...unknown, quantity, total: storable(sold.total) }];
  }
  const shares = sharesOf(sold, coin);
  return sold.parts.map(({ held: { locationId, record }, units }, at) => {
    const change = changes.get(locationId) as Change;
    return {
      ...about,
      location_id: locationId,
      revision: hasChanged(change) ? change.revision : null,
      record_id: record.id,
      cost: record.cost,
      department: record.department,
      waiting: 0,
      quantity: units,
      total: storable(shares[at] ?? null),
    };
  });
}
