// The stock of the records that a receipt touches, as its lines take from them one after the other.
import type { Change } from '../../database/commit.js';
import { invalidFields } from '../../http/validate.js';
import { writeRecords } from '../../inventory/index.js';
import { MAX_QUANTITY, type Quantity } from '../../values/quantity.js';
import { isUncounted } from '../../values/statement.js';
import { groupBy, heldKey, type Held } from '../lookup/match.js';

/** So much of one record. A return is negative. */
export interface Part {
  held: Held;
  units: Quantity;
}

export interface Stock {
  /** A record that was never counted starts from zero. */
  of(held: Held): Quantity;
  /** From each holder in turn, as far as its stock goes. What none has comes off the first: the sale did happen. */
  plan(holders: Held[], units: Quantity): Part[];
  take(parts: Part[], line: number): void;
  write(changes: Map<number, Change>): Promise<void>;
}

export function trackStock(): Stock {
  const stocks = new Map<string, { held: Held; stock: Quantity }>();
  const of = (held: Held): Quantity => stocks.get(heldKey(held))?.stock ?? held.record.quantity ?? 0;
  return {
    of,
    plan(holders, units) {
      let wanted = units;
      const parts = holders.map((held) => {
        const there = isUncounted(held.record) ? wanted : of(held);
        const part = { held, units: Math.max(0, Math.min(wanted, there)) };
        wanted -= part.units;
        return part;
      });
      if (parts[0]) parts[0].units += wanted;
      return units ? parts.filter((part) => part.units) : parts.slice(0, 1);
    },
    take(parts, line) {
      for (const { held, units } of parts) {
        const stock = of(held) - units;
        if (Math.abs(stock) > MAX_QUANTITY) {
          throw invalidFields([{ field: `lines[${line}].quantity`, message: 'would take the stock past a billion' }]);
        }
        stocks.set(heldKey(held), { held, stock });
      }
    },
    async write(changes) {
      const moved = [...stocks.values()].filter(({ held, stock }) => stock !== (held.record.quantity ?? 0));
      for (const [locationId, there] of groupBy(moved, ({ held }) => held.locationId)) {
        await writeRecords(
          changes.get(locationId) as Change,
          there.map(({ held: { record }, stock }) => ({ before: record, after: { ...record, quantity: stock } })),
        );
      }
    },
  };
}
