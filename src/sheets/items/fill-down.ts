import { isBlank } from '../clean/cells.js';
import type { Cell, Row } from '../read/read.data.js';
import { spanFiller, withCell } from '../tables/extent.js';
import type { TablePlan } from './items.data.js';

/** Gives a row's cells with what it takes from above: merged cells, and the blanks of a template's fill-down columns. */
export function downFiller({ spans, fill_down: columns, fill_within: within }: TablePlan): (row: Row) => Cell[] {
  const fillSpans = spanFiller(spans);
  const above = new Map<number, Cell>();
  let group: Cell | undefined;
  return (row) => {
    const cells = fillSpans(row);
    if (within !== null && !isBlank(cells[within]) && cells[within] !== group) {
      group = cells[within];
      above.clear();
    }
    let filled = cells;
    for (const index of columns) {
      const cell = cells[index] ?? '';
      if (!isBlank(cell)) above.set(index, cell);
      else if (above.has(index)) filled = withCell(filled, index, above.get(index) ?? '');
    }
    return filled;
  };
}
