import { substitutesOf, type StoredRecord } from '../inventory/index.js';
import { divideRounded, parseScaled } from '../values/decimal.js';
import { CENT, formatMoney, roundToCoin, type Money } from '../values/money.js';
import { UNIT } from '../values/quantity.js';
import type { Chosen } from './choose.js';
import type { Look } from './forms/forms.data.js';
import { moduleFor, type Press } from './render/layout.js';
import type { BarSymbol, Tag } from './render/render.data.js';
import { barcodeSymbol, literalSymbol } from './render/symbol.js';
import { printable } from './render/typeface.js';

export type ShowAmount = (amount: Money) => string;

/** A ZPL printer's own font has few currency signs. Where it lacks one, the currency's code is printed. */
export function amountsIn(currency: string, format: 'pdf' | 'zpl'): ShowAmount {
  const style = { style: 'currency', currency, maximumFractionDigits: 2 } as const;
  const withSign = new Intl.NumberFormat('en', { ...style, currencyDisplay: 'narrowSymbol' });
  const sample = withSign.format(1);
  const lacksSign = format === 'zpl' ? /[^ -ÿ€]/.test(sample) : printable(sample).includes('?');
  const formatter = lacksSign ? new Intl.NumberFormat('en', { ...style, currencyDisplay: 'code' }) : withSign;
  return (amount) => printable(formatter.format(formatMoney(roundToCoin(amount, CENT)) as Intl.StringNumericLiteral));
}

/** The price in large type. Zero where there is none. */
export function tagPrice({ price }: StoredRecord, { percent_off: percent }: Look): Money {
  const kept = 10_000 - (parseScaled(String(percent ?? 0), 2) ?? 0);
  return Number(divideRounded(BigInt(roundToCoin(price ?? 0, CENT)) * BigInt(kept), BigInt(10_000 * CENT))) * CENT;
}

/**
 * The first of the barcode, the substitutes for one unit and the SKU that fits the tag and leads back to the record.
 * Without one, `faults` says what is wrong with each; it is empty if the record has no code at all.
 */
export function symbolOf(
  { record, skuIsAmbiguous }: Chosen,
  press: Press,
): { symbol: BarSymbol | null; faults: string[] } {
  const singles = substitutesOf(record).filter(({ units }) => units === UNIT);
  const candidates = [
    { kind: 'barcode', code: record.barcode },
    ...singles.map(({ code }) => ({ kind: 'substitute', code })),
    { kind: 'SKU', code: record.sku },
  ];
  const faults: string[] = [];
  for (const { kind, code } of candidates) {
    if (code === null) continue;
    // A scanner may respell a UPC or EAN, which the lookup forgives of a barcode but not of a SKU.
    const symbol = kind === 'SKU' ? literalSymbol(code) : barcodeSymbol(code);
    if (kind === 'SKU' && skuIsAmbiguous) faults.push(`its SKU ${code} also stands for another item`);
    else if (!symbol) faults.push(`its ${kind} ${code} has characters that a barcode cannot carry`);
    else if (!moduleFor(symbol, press)) faults.push(`its ${kind} ${code} is too long for this size of tag`);
    else return { symbol, faults: [] };
  }
  return { symbol: null, faults };
}

export function composeTag(record: StoredRecord, symbol: BarSymbol | null, look: Look, show: ShowAmount): Tag {
  const price = record.price ?? 0;
  const notes: Tag['notes'] = [];
  if (look.show_retail && record.retail !== null && roundToCoin(record.retail, CENT) > price) {
    notes.push({ label: 'Retail', amount: show(record.retail) });
  }
  if (look.percent_off) notes.push({ label: `${look.percent_off}% off`, amount: show(price) });
  const codes = [look.show_department && record.department, look.color_code, look.year_code].filter(Boolean);
  return {
    heading: printable(look.heading ?? ''),
    codes: printable(codes.join(' · ')),
    description: printable(record.description ?? ''),
    price: show(tagPrice(record, look)),
    notes,
    symbol,
    caption: look.show_barcode ? printable(symbol?.code ?? record.barcode ?? record.sku ?? '') : '',
  };
}
