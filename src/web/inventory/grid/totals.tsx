import { memo, type ReactNode } from 'react';
import { moneyTotal, number } from '../../format/numbers.js';
import { classes } from '../../ui/classes.js';
import { extraName, isNumeric, shown, type Column } from '../cells.js';
import type { Totals } from '../records.js';
import type { Placed } from './layout.js';

/** What stands under a column, and what it means. A sum of prices would mean nothing, so they give the stock's value. */
export function totalOf(totals: Totals, column: Column): { text: string; means?: string } | null {
  const { key, label } = column;
  const name = extraName(key);
  if (name !== null)
    return Object.hasOwn(totals.extra, name) ? { text: shown(totals.extra[name] ?? '', column), means: 'Sum' } : null;
  if (key === 'description') return { text: 'Units and stock value' };
  if (key === 'barcode' && totals.items_without_barcode)
    return { text: `${number(totals.items_without_barcode)} without` };
  if (key === 'quantity') return { text: number(totals.units), means: 'Units in stock' };
  if (key !== 'cost' && key !== 'retail' && key !== 'price') return null;
  return { text: moneyTotal(totals[`value_at_${key}`]), means: `${label} × quantity, added up` };
}

interface Props {
  /** Undefined until they have come, and for a till. */
  totals: Totals | undefined;
  placed: Placed[];
  hasGutter: boolean;
  rowIndex: number;
}

export const TotalsRow = memo(function TotalsRow({ totals, placed, hasGutter, rowIndex }: Props): ReactNode {
  return (
    <div className="grid-totals" role="row" aria-label="Totals" aria-rowindex={rowIndex} aria-busy={totals?.stale}>
      {hasGutter && (
        <div className="grid-gutter" role="rowheader" aria-colindex={1}>
          Total
        </div>
      )}
      {placed.map(({ column, index, left, width }) => {
        const total = totals && totalOf(totals, column);
        return (
          <div
            key={column.key}
            role="gridcell"
            aria-colindex={index + 2}
            aria-readonly
            data-total={column.key}
            title={total?.means}
            className={classes('grid-cell', isNumeric(column) ? 'number' : 'muted')}
            style={{ left, width }}
          >
            <span className="clip">{total?.text}</span>
          </div>
        );
      })}
    </div>
  );
});
