import { rowAt } from '../../values/row-place.js';
import type { RowProblem } from './clean.data.js';

/** What is found in one row. The row's fate decides later which of it is reported. */
export interface Findings {
  /** Its place. */
  row: number;
  /** Its sheet or page, where that is needed to find it. */
  within?: string;
  problems: RowProblem[];
}

/** "Row 14", or "Page 2, row 14". */
export function rowLabel({ row, within }: Omit<Findings, 'problems'>): string {
  return within ? `${within}, row ${rowAt(row)}` : `Row ${rowAt(row)}`;
}

export function remark(
  findings: Findings,
  column: string | null,
  severity: RowProblem['severity'],
  code: string,
  text: string,
): void {
  const message = `${rowLabel(findings)}${column === null ? '' : `, ${column}`}: ${text}`;
  findings.problems.push({ row: findings.row, column, severity, code, message });
}

export function warn(findings: Findings, column: string | null, code: string, text: string): void {
  remark(findings, column, 'warning', code, text);
}

export function refuse(findings: Findings, column: string | null, code: string, text: string): void {
  remark(findings, column, 'error', code, text);
}

/** A warning about a whole table, or a whole column. */
export function note(column: string | null, code: string, message: string): RowProblem {
  return { row: null, column, severity: 'warning', code, message };
}
