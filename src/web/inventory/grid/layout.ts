import { extraName, isNumeric, shown, textOf, type Column, type Item } from '../cells.js';
import type { Totals } from '../records.js';
import { totalOf } from './total-of.js';

/** The strip at the left that holds each row's checkbox and its button. */
export const GUTTER = 68;
export const NARROWEST = 60;
/** How much of the first extra column shows, to tell that there is more. */
const PEEK = 64;
const PHONE = 600;
const PHONE_COLUMNS = ['description', 'quantity', 'price'];

export type Widths = Record<string, number>;

export interface Placed {
  column: Column;
  index: number;
  left: number;
  width: number;
}

/** Widths that suit the values, by key. They only grow, so that a long price further down is not cut off. */
export function naturalWidths(columns: Column[], sample: Item[], totals?: Totals, sofar: Widths = {}): Widths {
  const widthOf = (column: Column): number => {
    const longest = Math.max(0, ...sample.map((record) => shown(textOf(record, column.key), column).length));
    const mark = column.key === 'price' ? 22 : 0;
    const total = totals && isNumeric(column) ? (totalOf(totals, column)?.text.length ?? 0) * 7.4 + 22 : 0;
    return Math.round(Math.max(76, total, column.label.length * 6.6 + 40, Math.min(longest * 8.5 + 22 + mark, 180)));
  };
  const grown = columns
    .map((column) => [column.key, widthOf(column)] as const)
    .filter(([key, width]) => width > (sofar[key] ?? 0));
  return grown.length ? { ...sofar, ...Object.fromEntries(grown) } : sofar;
}

/** The description takes what the other fixed columns leave, so that the price is in view without scrolling. */
export function placeColumns(visible: Column[], natural: Widths, chosen: Widths, room: number): Placed[] {
  const essential = visible.filter(({ key }) => PHONE_COLUMNS.includes(key));
  const onPhone = room < PHONE && essential.length > 0;
  const columns = onPhone ? essential : visible;
  const start = onPhone ? 0 : GUTTER;
  const widthOf = ({ key }: Column): number => (onPhone ? undefined : chosen[key]) ?? natural[key] ?? 120;
  const others = columns.filter(({ key }) => key !== 'description' && extraName(key) === null);
  const peek = columns.some(({ key }) => extraName(key) !== null) ? PEEK : 0;
  const spare = room - start - peek - others.reduce((sum, column) => sum + widthOf(column), 0);
  const description = onPhone ? spare : (chosen.description ?? Math.min(Math.max(spare, 220), 640));
  let left = start;
  return columns.map((column, index) => {
    const width = column.key === 'description' ? description : widthOf(column);
    left += width;
    return { column, index, left: left - width, width };
  });
}
