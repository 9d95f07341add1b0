// Rows that share a code merge only if they are the same item. A single can and a four-pack are not, nor new and damaged.
import { formatMoney } from '../../values/money.js';
import { rowAt } from '../../values/row-place.js';
import { fold, textKey } from '../../values/text.js';
import type { Item, RowProblem } from '../clean/clean.data.js';
import { warn, type Findings } from '../clean/findings.js';
import { columnsOf, sellingPrice, whereIs, type TablePlan } from './items.data.js';
import { withVariant } from './namesakes.js';

/** The first item with the same barcode, or else SKU, or else name. */
export type FindEarlier = (item: Item) => Omit<Item, 'multi_buy'> | null;

const wordsOf = (text: string): string[] => fold(text).match(/[\p{L}\d]+/gu) ?? [];

/** One is the other cut short, or with a word added. */
function readAlike(one: string, other: string): boolean {
  const [fewer = [], more = []] = [wordsOf(one), wordsOf(other)].sort((a, b) => a.length - b.length);
  return more.join('').startsWith(fewer.join('')) || fewer.every((word) => more.includes(word));
}

/** What differs in the columns that mark a condition, a size or a unit of sale, as this item has it. */
function markOf(plan: TablePlan, item: Item, earlier: Pick<Item, 'extra'>): string | null {
  const names = plan.marks.map((index) => plan.names[index] ?? '');
  const differing = names.filter((name) => textKey(item.extra?.[name] ?? '') !== textKey(earlier.extra?.[name] ?? ''));
  return differing.flatMap((name) => item.extra?.[name] ?? []).join(', ') || null;
}

/**
 * Takes the code off an item that is not the one that came first with it. Answers whether the item still merges into an
 * earlier one at another price.
 */
export function keepApart(plan: TablePlan, item: Item, findEarlier: FindEarlier, problems: RowProblem[]): boolean {
  const earlier = findEarlier(item);
  if (!earlier) return false;
  const [price, earlierPrice] = [sellingPrice(item), sellingPrice(earlier)];
  const pricesDiffer = price > 0 && earlierPrice > 0 && price !== earlierPrice;
  const field = item.barcode !== null ? 'barcode' : 'sku';
  const code = item[field];
  if (code === null || plan.verbatim) return pricesDiffer;

  const [name, earlierName] = [item.description, earlier.description];
  const namesDiffer = name !== null && earlierName !== null && wordsOf(name).join('') !== wordsOf(earlierName).join('');
  const mark = markOf(plan, item, earlier);
  // At one price, a barcode rings up right whichever name it has. A SKU is more often a style that several goods share.
  const isOther = pricesDiffer
    ? namesDiffer || mark !== null
    : field === 'sku' && namesDiffer && !readAlike(name, earlierName);
  if (!isOther) return pricesDiffer;

  const column = plan.names[columnsOf(plan, field)[0] ?? -1] ?? null;
  (item.extra ??= {})[column ?? field] = code;
  if (textKey(item.sku ?? '') === textKey(earlier.sku ?? '')) item.sku = null;
  item[field] = null;
  if (mark) item.description = withVariant(name ?? code, mark);
  const findings: Findings = { row: item.row, within: whereIs(plan, rowAt(item.row)), problems };
  const theirs = `'${earlierName ?? code}'${earlierPrice ? ` at ${formatMoney(earlierPrice)}` : ''}`;
  const message = `'${item.description}' has the code ${code} of row ${rowAt(earlier.row)}, ${theirs}, which keeps it. It is taken as another item, and needs a code of its own.`;
  warn(findings, column, 'code_shared', message);
  return keepApart(plan, item, findEarlier, problems);
}
