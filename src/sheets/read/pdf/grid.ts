// From pages of lines to rows of cells.
import { checkRowNumber, placeCell } from '../limits.js';
import { lookOf, placeLook } from '../looks.js';
import type { ReadLimits, Row } from '../read.data.js';
import { withoutFurniture } from './furniture.js';
import { levelled } from './lines.js';
import { panelsOf } from './panels.js';
import type { Panel, Phrase } from './pdf.data.js';
import { splitCells } from './splits.js';
import { placeRows } from './tables.js';
import { rowsOf } from './wraps.js';

/** A line ends after a hyphen, or in the midst of a long code, with no space. */
function cellOf(phrases: Phrase[]): string {
  const lines = levelled(phrases).map((line) => line.map(({ text }) => text).join(' '));
  return lines.reduce((text, line) => {
    const runsOn = /\S-$/.test(text) || (/^\d{6,}$/.test(text) && /^\d+$/.test(line));
    return runsOn ? text + line : `${text} ${line}`;
  });
}

export function gridOf(pages: Panel[], limits: ReadLimits): Row[] {
  const panels = panelsOf(withoutFurniture(pages.map((page) => ({ ...page, lines: splitCells(page.lines) })))).map(
    (panel) => ({ ...panel, lines: rowsOf(panel) }),
  );
  let number = 0;
  return placeRows(panels).map(({ line, page, columns, places, indented, afterBlank }) => {
    number += afterBlank ? 2 : 1;
    checkRowNumber(number, limits);
    const row: Row = { number, cells: [], page, ...(line.doubt && { doubt: line.doubt }) };
    columns.forEach((column, index) => {
      const phrases = line.phrases.filter((phrase) => places.get(phrase) === column);
      if (phrases.length === 0) return;
      placeCell(row.cells, index, cellOf(phrases), number, limits);
      placeLook(row, index, lookOf({ bold: phrases.every(({ bold }) => bold), indent: Number(indented === column) }));
    });
    return row;
  });
}
