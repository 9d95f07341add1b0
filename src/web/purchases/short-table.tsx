import { useState, type ReactNode } from 'react';
import { number } from '../format/numbers.js';
import { Button } from '../ui/button.js';
import { Table, type TableColumn } from '../ui/table.js';

const FIRST = 8;

/** The first few rows of a ranking, and the rest on request. */
export function ShortTable<Row>(props: {
  label: string;
  rows: Row[];
  columns: (TableColumn<Row> | false)[];
}): ReactNode {
  const [all, setAll] = useState(false);
  return (
    <>
      <Table {...props} rows={all ? props.rows : props.rows.slice(0, FIRST)} />
      {props.rows.length > FIRST && (
        <div className="pager">
          <Button kind="quiet" aria-expanded={all} onClick={() => setAll(!all)}>
            {all ? 'Show fewer' : `Show ${number(props.rows.length - FIRST)} more`}
          </Button>
        </div>
      )}
    </>
  );
}
