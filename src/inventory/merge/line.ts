// A staged item is one line of text, which the database can spell for a record too. Equal lines prove a record
// unchanged without reading it in or taking the item apart, and most of a vendor's next file is such lines.
import { storedMultiBuy } from '../../values/multi-buy.js';
import { AS_STATED } from '../../values/statement.js';
import type { Incoming, Staged } from './incoming.data.js';

const SEPARATOR = '\x1f';
const ZERO = 0x30;

/** In the line's order, each with the column that stores it. The row's number comes first. */
const COLUMNS = {
  barcode: 'barcode',
  sku: 'sku',
  description: 'description',
  department: 'vendor_department',
  category: 'category',
  quantity: 'quantity',
  cost: 'vendor_cost',
  retail: 'retail',
  price: 'manual_price',
  multi_buy: 'multi_buy',
  extra: 'extra',
} as const;
export type LineField = keyof typeof COLUMNS;
export const LINE_FIELDS = Object.keys(COLUMNS) as LineField[];

const plain = (text: string | null): string =>
  text?.includes(SEPARATOR) ? text.replaceAll(SEPARATOR, ' ') : (text ?? '');

/** Spelled out, as joining an array of mixed values takes twice as long. */
export function lineOf(item: Incoming): string {
  const extra = item.extra ? JSON.stringify(item.extra) : '';
  const s = SEPARATOR;
  const codes = `${item.row}${s}${plain(item.barcode)}${s}${plain(item.sku)}`;
  const texts = `${plain(item.description)}${s}${plain(item.department)}${s}${plain(item.category)}`;
  const amounts = `${item.quantity ?? ''}${s}${item.cost ?? ''}${s}${item.retail ?? ''}${s}${item.price ?? ''}`;
  return `${codes}${s}${texts}${s}${amounts}${s}${storedMultiBuy(item.multi_buy) ?? ''}${s}${extra === '{}' ? '' : extra}`;
}

/** Takes the values in turn, as splitting would make a text of each amount and each blank too. */
export function itemOf(line: string): Staged {
  let at = 0;
  function text(): string | null {
    const start = at;
    at = line.indexOf(SEPARATOR, start) + 1 || line.length + 1;
    return at - start > 1 ? line.slice(start, at - 1) : null;
  }
  function amount(): number | null {
    const start = at;
    let value = 0;
    for (let digit; (digit = line.charCodeAt(at++) - ZERO) >= 0 && digit <= 9;) value = value * 10 + digit;
    if (line[at - 1] === SEPARATOR) return at - start > 1 ? value : null;
    at = start;
    return Number(text());
  }
  return {
    row: amount() as number,
    barcode: text(),
    sku: text(),
    description: text(),
    department: text(),
    category: text(),
    quantity: amount(),
    cost: amount(),
    retail: amount(),
    price: amount(),
    multi_buy: text(),
    extra: text(),
  };
}

export const withoutRow = (line: string): string => line.slice(line.indexOf(SEPARATOR) + 1);

/**
 * SQL for a record's line, less the row's number. Fields that the file does not use are blank, as they are in its lines.
 * A multi-buy always counts, as a plain price ends one. A record that is not as it was stated has no line.
 */
export function lineSql(unused: Set<LineField>): string {
  const values = LINE_FIELDS.map((field) =>
    unused.has(field) && field !== 'multi_buy' ? "''" : `coalesce(${COLUMNS[field]}, '')`,
  );
  return `case when stated = '${AS_STATED}' then concat(${values.join(`, '${SEPARATOR}', `)}) else '' end`;
}
