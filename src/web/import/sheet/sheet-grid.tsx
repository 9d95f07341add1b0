// A table's cells under a dropdown for each column. It edits a mapping, be that an import's or a template's.
import { Calculator, TriangleAlert, X } from 'lucide-react';
import { useId, useLayoutEffect, useRef, useState, type ReactNode } from 'react';
import { FIELD_LABELS, type Field } from '../../inventory/cells.js';
import { IconButton } from '../../ui/button.js';
import { Select } from '../../ui/fields.js';
import {
  columnsOf,
  FIELDS,
  fieldsByLetter,
  MONEY_FIELDS,
  spelledSource,
  withColumn,
  withSource,
  type Column,
  type Mapping,
} from '../mapping.js';
import { AmountDialog } from './amount-dialog.js';
import './sheet.css';

const LONGEST_CELL = 120;
const CHOICES = Object.entries({ ...FIELD_LABELS, price: 'Price by hand' });
const ADDING = [
  ['+quantity', 'Add to quantity'],
  ['+description', 'Add to description'],
] as const;

export interface GridColumn extends Column {
  /** Why it is taken as it is. */
  reason?: string;
  doubtful?: boolean;
  /** A question is about it. */
  asked?: boolean;
  /** It is not even kept as an extra column. */
  leftOut?: boolean;
}

export interface GridRow {
  number: number;
  /** From the sheet's column A. */
  cells: string[];
  place?: 'header' | 'outside' | 'skipped';
  /** The worst first. */
  problems?: { column: string | null; severity: string }[];
}

interface Props {
  columns: GridColumn[];
  mapping: Mapping;
  onChange: (mapping: Mapping) => void;
  rows: GridRow[];
  onHeaderRow?: (row: number) => void;
  /** More controls under a column's dropdown. */
  under?: (column: Column, field: Field | undefined) => ReactNode;
  /** Puts something around the cells, and at the end of the line under them. */
  frame?: (cells: ReactNode) => ReactNode;
  foot?: ReactNode;
}

export const indexOf = ({ letter }: Column): number =>
  [...letter].reduce((sum, each) => sum * 26 + each.charCodeAt(0) - 64, 0) - 1;

/** A manifest may begin with many columns of no interest, so we open on the first that is in doubt, or else in use. */
function scrollToUse(element: HTMLElement): void {
  const [corner, ...heads] = ['', '[data-asked]', '[data-tone=warning]', '[data-tone=good]'].map((kind) =>
    element.querySelector<HTMLElement>(`th${kind}`),
  );
  const wanted = heads.find(Boolean);
  if (!corner || !wanted) return;
  const last = [...element.querySelectorAll<HTMLElement>('thead th:not([data-tone=plain])')].at(-1) ?? wanted;
  const allInView = last.offsetLeft + last.offsetWidth <= element.clientWidth;
  if (!allInView && wanted.offsetLeft > element.clientWidth / 2)
    element.scrollLeft = wanted.offsetLeft - corner.offsetWidth;
}

/** Which column each field comes from. In a wide sheet they may be far apart, so each leads to its column. */
function Fields({ id, columns, mapping, onChange }: Props & { id: string }): ReactNode {
  function lead(field: Field, column: Column | undefined): void {
    if (!column) return onChange(withSource(mapping, field, undefined));
    const select = document.getElementById(id + column.letter);
    select?.scrollIntoView({ inline: 'center', block: 'nearest' });
    select?.focus();
  }
  return FIELDS.map((field) => {
    const [spelled, [column]] = [spelledSource(columns, mapping, field), columnsOf(columns, mapping, field)];
    return (
      spelled && (
        <button key={field} type="button" className="chip" title={spelled} onClick={() => lead(field, column)}>
          <strong>{FIELD_LABELS[field]}</strong> <span className="clip">{spelled}</span>
          {!column && <X role="img" aria-label="Remove" />}
        </button>
      )
    );
  });
}

export function SheetGrid(props: Props): ReactNode {
  const { mapping, onChange, rows, onHeaderRow, under, frame = (cells) => cells, foot } = props;
  const id = useId();
  const [amount, setAmount] = useState<Field | null>(null);
  const fields = fieldsByLetter(props.columns, mapping);
  const columns = props.columns.map((column) => {
    const field = fields.get(column.letter);
    return { column, field, index: indexOf(column), tone: column.doubtful ? 'warning' : field ? 'good' : 'plain' };
  });
  const scroller = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (scroller.current) scrollToUse(scroller.current);
  }, []);
  function pick(column: Column, chosen: string): void {
    const field = (chosen.replace('+', '') || null) as Field | null;
    onChange(withColumn(props.columns, mapping, column, field, chosen.startsWith('+')));
  }
  const inUse = new Set<string>(fields.values());

  const cells = (
    <div ref={scroller} className="sheet-frame" tabIndex={0}>
      <table className="sheet" aria-label="The sheet">
        <thead>
          <tr>
            <th>
              <span className="unseen">Row</span>
            </th>
            {columns.map(({ column, field, tone }) => (
              <th key={column.letter} data-tone={tone} data-asked={column.asked || undefined} title={column.reason}>
                <div className="row">
                  <Select<string>
                    id={id + column.letter}
                    className="input"
                    aria-label={`Column ${column.letter}: ${column.name}`}
                    aria-description={column.reason}
                    value={field ?? ''}
                    choices={[
                      ['', column.leftOut ? 'Left out' : 'Extra'],
                      ...CHOICES,
                      ...ADDING.filter(([name]) => inUse.has(name.slice(1)) && name.slice(1) !== field),
                    ]}
                    onChange={(chosen) => pick(column, chosen)}
                  />
                  {field && ['quantity', ...MONEY_FIELDS].includes(field) && (
                    <IconButton
                      icon={Calculator}
                      label={`How to read ${column.name}`}
                      onClick={() => setAmount(field)}
                    />
                  )}
                </div>
                <p>
                  <strong>{column.letter}</strong>
                  {column.doubtful && <TriangleAlert role="img" aria-label="Check this" />}
                  {column.doubtful && <span className="reason">{column.reason}</span>}
                </p>
                {under?.(column, field)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ number, cells: texts, place, problems = [] }) => (
            <tr key={number} className={place} data-problem={problems[0]?.severity}>
              <th scope="row">
                <button
                  type="button"
                  tabIndex={-1}
                  disabled={!onHeaderRow}
                  title={place === 'header' ? 'The header row' : onHeaderRow && 'Make this the header row'}
                  onClick={() => onHeaderRow?.(number)}
                >
                  {place === 'header' ? 'Header' : number}
                </button>
              </th>
              {columns.map(({ column, index, tone }) => (
                <td
                  key={index}
                  data-tone={tone}
                  data-asked={column.asked || undefined}
                  data-problem={problems.find((problem) => problem.column === column.name)?.severity}
                >
                  {texts[index]?.slice(0, LONGEST_CELL)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
  return (
    <>
      {frame(cells)}
      <div className="sheet-foot">
        <div className="row wrap grow">
          <Fields id={id} {...props} />
        </div>
        {foot}
      </div>
      {amount && (
        <AmountDialog
          columns={props.columns}
          {...{ mapping, onChange }}
          field={amount}
          onClose={() => setAmount(null)}
        />
      )}
    </>
  );
}
