// What vendors' files have stated for a record, kept apart from what the record now is. Only the values that differ
// from the record's own are stored, so that an import writes two bytes more for each row.
import type { Money } from './money.js';
import type { Quantity } from './quantity.js';

/** The values that a file can state, under the names that a record has for them. */
export interface StatedValues {
  /** At its natural length. */
  barcode: string | null;
  sku: string | null;
  description: string | null;
  /** The department as it was given, before any mapping. */
  vendor_department: string | null;
  category: string | null;
  quantity: Quantity | null;
  /** The cost as it was given, before any allocation. */
  vendor_cost: Money | null;
  retail: Money | null;
  manual_price: Money | null;
  /** `MultiBuy` as JSON, or null for none. */
  multi_buy: string | null;
  /** `Extra` as JSON, or null for none. */
  extra: string | null;
}

/** Each value is from the last file that gave one. */
export interface Statement extends StatedValues {
  /** The units of the deliveries that the last one was added to. */
  earlier: Quantity;
  /** How far counts have corrected the stock since a file last set it or added to it. Null if nobody has counted. */
  counted: Quantity | null;
}

/** `stated` is null if no file has spoken of the record. */
export type WithStatement = StatedValues & { stated: string | null };

export const NOTHING_STATED: Statement = {
  barcode: null,
  sku: null,
  description: null,
  vendor_department: null,
  category: null,
  quantity: null,
  vendor_cost: null,
  retail: null,
  manual_price: null,
  multi_buy: null,
  extra: null,
  earlier: 0,
  counted: null,
};

const MEMBERS = Object.keys(NOTHING_STATED) as (keyof Statement)[];
export const STATED_FIELDS = MEMBERS.slice(0, -2) as (keyof StatedValues)[];

/** The stored form for a record that is just as it was stated. */
export const AS_STATED = '{}';

export function statementOf(record: WithStatement): Statement | null {
  if (record.stated === null) return null;
  const { barcode, sku, description, vendor_department, category, quantity, vendor_cost, retail } = record;
  const { manual_price, multi_buy, extra, stated } = record;
  const statement: Statement = {
    barcode,
    sku,
    description,
    vendor_department,
    category,
    quantity,
    vendor_cost,
    retail,
    manual_price,
    multi_buy,
    extra,
    earlier: 0,
    counted: null,
  };
  return stated === AS_STATED ? statement : Object.assign(statement, JSON.parse(stated));
}

/** Sales take a record with no quantity below zero, which says no more of what is left than before. */
export function isUncounted(record: WithStatement): boolean {
  const statement = (record.quantity ?? 0) < 0 ? statementOf(record) : null;
  return record.quantity === null || (statement?.quantity === null && statement.counted === null);
}

/** Stock that was never counted is not known to be gone. */
export const isInStock = (record: WithStatement): boolean => (record.quantity ?? 0) > 0 || isUncounted(record);

/** The stored form, which holds only beside these values of the record. */
export function storedStatement(statement: Statement | null, record: StatedValues): string | null {
  if (!statement) return null;
  const differences: Record<string, unknown> = {};
  for (const field of STATED_FIELDS) if (statement[field] !== record[field]) differences[field] = statement[field];
  if (statement.earlier) differences.earlier = statement.earlier;
  if (statement.counted !== null) differences.counted = statement.counted;
  return JSON.stringify(differences);
}

/** The statement once a count has taken the stock from one figure to another. */
export function withCount(statement: Statement, from: Quantity | null, to: Quantity | null): Statement {
  return { ...statement, counted: (statement.counted ?? 0) + (to ?? 0) - (from ?? 0) };
}

/** What is known of a record that no file has spoken of: its stock is somebody's count. */
export function unstated(stock: Quantity | null): Statement {
  return { ...NOTHING_STATED, counted: stock };
}

/** The units that should have come, over all deliveries. */
export function unitsStated(statement: Statement | null): Quantity {
  return statement ? (statement.quantity ?? 0) + statement.earlier : 0;
}

export function sameStatement(one: Statement | null, other: Statement | null): boolean {
  return one && other ? MEMBERS.every((member) => one[member] === other[member]) : one === other;
}

/** Takes back the step from `before` to `after`. What later files have stated stays. */
export function reverseStatement(
  before: Statement | null,
  after: Statement | null,
  now: Statement | null,
): Statement | null {
  if (sameStatement(before, after)) return now;
  if (sameStatement(now, after)) return before;
  if (!now) return null;
  const [from, to] = [after ?? NOTHING_STATED, before ?? NOTHING_STATED];
  const untouched = MEMBERS.filter((member) => now[member] === from[member]);
  const reversed = { ...now, ...Object.fromEntries(untouched.map((member) => [member, to[member]])) };
  if (now.quantity === from.quantity && now.earlier === from.earlier) return reversed;
  // A later delivery stays the last one, and the units that are taken back were among the earlier ones.
  const earlier = now.earlier > from.earlier ? now.earlier - unitsStated(from) + unitsStated(to) : now.earlier;
  return { ...reversed, quantity: now.quantity, earlier };
}
