// What the grid shows of an import's doubts and problems.
import type { Schema } from '../../api/client.js';
import { editOf, type Choices } from '../choices.js';
import { fieldsByLetter } from '../mapping.js';
import type { Question } from '../questions/open-questions.js';
import type { Result } from '../runs.js';
import { mappingOf, type Table } from '../tables.js';
import type { GridColumn, GridRow } from './sheet-grid.js';

const SURE = 0.7;
const IN_DOUBT = { column: null, severity: 'warning' };

export function markedColumns(table: Table, choices: Choices, questions: Question[]): GridColumn[] {
  const fields = fieldsByLetter(table.columns, mappingOf(table, choices));
  const answered = editOf(choices, table.key)?.answered;
  return table.columns.map((column) => {
    const asked = questions.some(({ key, columns }) => key === table.key && columns.includes(column.letter));
    // A question is shown once, above the sheet, and leaves no doubt behind when it is answered.
    const chosen =
      (fields.get(column.letter) ?? null) !== column.field ||
      table.needs.some(
        ({ message, columns }) => message === column.reason || (answered && columns.includes(column.letter)),
      );
    return {
      ...column,
      asked,
      doubtful: asked || (!chosen && column.confidence < SURE),
      reason: asked ? 'See the question above.' : chosen ? 'Your choice.' : column.reason,
      leftOut: table.template !== null && column.field === null && column.confidence === 1,
    };
  });
}

/** A problem names its row and not its table, so none is marked where tables share row numbers. A notice never is. */
function problemsOf(table: Table, result: Result | undefined): Result['problem_groups'] {
  const places = new Set(result?.tables.map(({ sheet, at }) => `${sheet}!${at.replace(/\d/g, '')}`));
  const isPlain = result?.sheet === table.sheet && places.size <= 1;
  return isPlain ? result.problem_groups.filter(({ severity }) => severity !== 'notice') : [];
}

export function markedRows(table: Table, page: Schema<'SheetRows'>, result?: Result): GridRow[] {
  const { header_row, first_row, last_row } = table;
  const problems = problemsOf(table, result);
  return page.rows.map((cells, step) => {
    const number = page.offset + 1 + step;
    const isOutside = number < Math.max(header_row, first_row) || number > (last_row ?? Infinity);
    const place = number === header_row ? 'header' : isOutside ? 'outside' : undefined;
    const doubts = page.printed?.some(({ row, doubt }) => row === number && doubt) ? [IN_DOUBT] : [];
    return { number, cells, place, problems: [...problems.filter(({ rows }) => rows.includes(number)), ...doubts] };
  });
}
