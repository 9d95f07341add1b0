// Values are sums of `Money` times `Quantity`. They stay exact until they are shown.
import { divideRounded } from '../values/decimal.js';
import { CENT, formatMoney, type Money } from '../values/money.js';
import { UNIT, type Quantity } from '../values/quantity.js';
import { textKey } from '../values/text.js';

export const valueOf = (amount: Money | null | undefined, units: Quantity): bigint =>
  BigInt(amount ?? 0) * BigInt(units);

export function sumOf<Item>(items: readonly Item[], part: (item: Item) => bigint | number): bigint {
  return items.reduce((sum, item) => sum + BigInt(part(item)), 0n);
}

export function formatValue(value: bigint): string {
  return formatMoney(divideRounded(value, BigInt(UNIT * CENT)) * BigInt(CENT));
}

export const formatUnits = (units: bigint | Quantity): number => Number(units) / UNIT;

/** To two decimals. Null where there is no whole to be a part of. */
export function percentOf(part: bigint | number, whole: bigint | number): number | null {
  return whole > 0 ? Number(divideRounded(BigInt(part) * 10_000n, BigInt(whole))) / 100 : null;
}

export const largestFirst = (one: bigint, other: bigint): number => Number(other > one) - Number(other < one);

/** Departments that differ only in case or spacing are one, under the first spelling. */
export function byDepartment<Item>(
  items: readonly Item[],
  departmentOf: (item: Item) => string | null,
): { department: string | null; items: Item[] }[] {
  const groups = new Map<string | null, { department: string | null; items: Item[] }>();
  for (const item of items) {
    const department = departmentOf(item);
    const key = department && textKey(department);
    const group = groups.get(key) ?? { department, items: [] };
    groups.set(key, group);
    group.items.push(item);
  }
  return [...groups.values()];
}
