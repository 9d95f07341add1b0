import { Readable } from 'node:stream';
import { csvOf, xlsxOf, type Table } from '../../inventory/index.js';
import type { Grouping, SalesGroup } from './reports.data.js';

const HEADINGS: Record<Grouping, string> = {
  day: 'Day',
  department: 'Department',
  location: 'Load',
  record: 'Item',
  till: 'Till',
};

const FIGURES = {
  Receipts: 'receipts',
  'Units sold': 'units_sold',
  Takings: 'takings',
  Refunds: 'refunds',
  'Units without a price': 'units_without_price',
} as const;

export function reportFile(groups: SalesGroup[], grouping: Grouping, format: 'csv' | 'xlsx'): Readable {
  const names =
    grouping === 'record' ? ({ Item: 'name', Code: 'code' } as const) : { [HEADINGS[grouping]]: 'name' as const };
  const fields = [...Object.values(names), ...Object.values(FIGURES)];
  const table: Table = {
    columns: [
      ...Object.keys(names).map((header) => ({ header, numeric: false, width: 32 })),
      ...Object.keys(FIGURES).map((header) => ({ header, numeric: true, width: 14 })),
    ],
    batches: Readable.from([groups.map((group) => fields.map((field) => group[field]?.toString() ?? null))]),
  };
  return Readable.from(format === 'csv' ? csvOf(table) : xlsxOf(table, 'Sales'), { objectMode: false });
}
