// The rejected rows as a workbook that, once corrected, uploads as it is.
import { createWriteStream } from 'node:fs';
import { finished } from 'node:stream/promises';
import { setImmediate as breathe } from 'node:timers/promises';
import { downFiller } from '../clean/fill-down.js';
import type { ImportPlan } from '../plan.data.js';
import { REJECTION_HEADERS } from '../plan.js';
import type { Cell } from '../read/index.js';
import { withWorkbook, type StoredFile } from '../uploads/look.js';
import { checkNotStopped, type Dial } from '../workers/workers.data.js';
import { CHOICES_SHEET, choicesToCarry, REJECTED_SHEET } from './carried-choices.js';
import { readReport, readSummary } from './report-files.js';

interface Rejected {
  row: number;
  reason: string;
  /** JSON; null for a row that was turned down in the merge, when its cells were no longer at hand. */
  cells: string | null;
}

/** A workbook spells a character as _xHHHH_, and exceljs does not guard text that looks like that. */
function literal(cell: Cell): Cell | null {
  return typeof cell === 'string' ? cell.replace(/_(?=x[\dA-Fa-f]{4}_)/g, '_x005F_') || null : cell;
}

function readRejected(report: string): { plan: ImportPlan; rows: Rejected[] } {
  return readReport(report, (file) => ({
    plan: JSON.parse(file.prepare('select plan from summary').pluck().get() as string),
    rows: file.prepare('select row, reason, cells from rejected order by row').all() as Rejected[],
  }));
}

async function fetchCells(file: StoredFile, plan: ImportPlan, rows: Rejected[], dial: Dial): Promise<void> {
  const lacking = new Map(rows.filter(({ cells }) => cells === null).map((rejected) => [rejected.row, rejected]));
  if (!lacking.size) return;
  const fillDown = downFiller(plan);
  await withWorkbook(file, plan.encoding ?? undefined, async (workbook) => {
    for await (const batch of workbook.rows(plan.sheet)) {
      checkNotStopped(dial);
      for (const { number, cells } of batch) {
        const rejected = lacking.get(number);
        // Away from the rows above it, a row must say for itself what it took from them.
        const filled = number > plan.header_row ? fillDown(cells) : cells;
        if (rejected) rejected.cells = JSON.stringify(filled);
        if (lacking.delete(number) && !lacking.size) return;
      }
    }
  });
}

export async function writeRejected(
  input: { file: StoredFile; report: string; to: string },
  dial: Dial,
): Promise<void> {
  const { plan, rows } = readRejected(input.report);
  await fetchCells(input.file, plan, rows, dial);
  // The file may be such a workbook itself, whose old reasons then make way for the new.
  const stale = plan.names.at(-1) === REJECTION_HEADERS[1] && plan.names.at(-2) === REJECTION_HEADERS[0];
  const own = plan.headers.length - (stale ? REJECTION_HEADERS.length : 0);
  const headers = plan.headers.slice(0, own);
  const cellsOf = ({ cells }: Rejected): Cell[] =>
    (JSON.parse(cells ?? '[]') as Cell[]).toSpliced(own, plan.headers.length - own);
  const width = rows.reduce((most, rejected) => Math.max(most, cellsOf(rejected).length), own);
  const padded = (cells: Cell[]): (Cell | null)[] => Array.from({ length: width }, (_, at) => literal(cells[at] ?? ''));

  // It takes a third of a second to load, and most workers never need it.
  const { default: excel } = await import('exceljs');
  const stream = createWriteStream(input.to);
  const written = finished(stream);
  written.catch(() => {});
  try {
    const workbook = new excel.stream.xlsx.WorkbookWriter({ stream, useStyles: true, useSharedStrings: true });
    const sheet = workbook.addWorksheet(REJECTED_SHEET, { views: [{ state: 'frozen', ySplit: 1 }] });
    // Wide enough that a barcode which is stored as a number does not show as an exponent.
    sheet.columns = [...Array.from({ length: width }, () => ({ width: 18 })), { width: 90 }];
    const header = sheet.addRow([...padded(headers), ...REJECTION_HEADERS]);
    header.font = { bold: true };
    header.commit();
    for (const [at, rejected] of rows.entries()) {
      sheet.addRow([...padded(cellsOf(rejected)), literal(rejected.reason), rejected.row]).commit();
      if (at % 1000 === 0) await breathe().then(() => checkNotStopped(dial));
    }
    sheet.commit();
    workbook
      .addWorksheet(CHOICES_SHEET, { state: 'hidden' })
      .addRow([literal(choicesToCarry({ ...plan, headers }, readSummary(input.report).mode === 'receive'))])
      .commit();
    await Promise.all([workbook.commit(), written]);
  } finally {
    stream.destroy();
  }
}
