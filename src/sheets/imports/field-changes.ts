import { extraKey, extraOf, type Version } from '../../inventory/merge/index.js';
import { formatMoney } from '../../values/money.js';
import { multiBuyOf, writeMultiBuy } from '../../values/multi-buy.js';
import { quantityToNumber } from '../../values/quantity.js';
import type { ChangeBody } from './report.data.js';

const TEXTS = ['barcode', 'sku', 'description', 'vendor_department', 'department', 'category'] as const;
const AMOUNTS = ['cost', 'retail', 'manual_price', 'price'] as const;
const FIELDS = [...TEXTS, 'quantity', ...AMOUNTS, 'price_source', 'extra', 'multi_buy'] as const;

/** A version as a report stores it. Values alone take half the room, and most are never looked at. */
export function packVersion(version: Version | null): string | null {
  return version && JSON.stringify(FIELDS.map((field) => version[field]));
}

function shownValues(packed: string | null): Map<string, string | number | null> {
  if (packed === null) return new Map();
  const values: unknown[] = JSON.parse(packed);
  const version = Object.fromEntries(FIELDS.map((field, at) => [field, values[at] ?? null])) as unknown as Version;
  const multiBuy = multiBuyOf(version);
  return new Map<string, string | number | null>([
    ...TEXTS.map((field) => [field, version[field]] as const),
    ['quantity', quantityToNumber(version.quantity)],
    ...AMOUNTS.map((field) => [field, formatMoney(version[field])] as const),
    ['multi_buy', multiBuy && writeMultiBuy(multiBuy)],
    ['price_source', version.price_source],
    ...Object.entries(extraOf(version)).map(([name, text]) => [extraKey(name), text] as const),
  ]);
}

export function fieldChanges(packedBefore: string | null, packedAfter: string | null): ChangeBody['fields'] {
  const [before, after] = [shownValues(packedBefore), shownValues(packedAfter)];
  // The vendor's department is worth a line of its own only where a mapping has renamed it.
  const unmapped = [before, after].every((values) => values.get('vendor_department') === values.get('department'));
  return [...new Set([...before.keys(), ...after.keys()])]
    .map((field) => ({ field, before: before.get(field) ?? null, after: after.get(field) ?? null }))
    .filter((change) => change.before !== change.after && !(unmapped && change.field === 'vendor_department'));
}
