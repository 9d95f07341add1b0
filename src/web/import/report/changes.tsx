import { keepPreviousData, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { CircleCheck } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { api, ask, type Answer, type Schema } from '../../api/client.js';
import type { operations } from '../../api/schema.js';
import { BLANK, money } from '../../format/numbers.js';
import { FieldChanges } from '../../history/field-changes.js';
import { fieldValue } from '../../history/wording.js';
import { FIELD_LABELS, nameOf, type Field } from '../../inventory/cells.js';
import { SearchField, Select } from '../../ui/fields.js';
import { Badge } from '../../ui/notice.js';
import { useSettled } from '../../ui/state.js';
import { Empty, Loaded } from '../../ui/states.js';
import { Moved, Pager, Table, type TableColumn } from '../../ui/table.js';
import type { Result } from '../runs.js';

type Change = Schema<'ImportChange'>;
type Filter = NonNullable<operations['listImportChanges']['parameters']['query']>;

const LIMIT = 25;
const FILTERS = {
  all: ['All changes', {}],
  flagged: ['Prices to check', { flag: 'any' }],
  prices: ['Prices that move', { action: 'updated', field: 'price' }],
  added: ['Added', { action: 'added' }],
  updated: ['Updated', { action: 'updated' }],
  removed: ['Removed', { action: 'removed' }],
  unchanged: ['Unchanged', { action: 'unchanged' }],
} satisfies Record<string, [string, Filter]>;
const FLAGS = { price_jump: 'Moves by more than half', price_under_cost: 'Under cost' };
const AMOUNTS = ['quantity', 'cost', 'retail', 'price'];

function useChanges(import_id: string, query: Filter): UseQueryResult<Answer<'listImportChanges'>> {
  return useQuery({
    queryKey: ['import', import_id, 'changes', query],
    queryFn: () => ask(api.GET('/api/imports/{import_id}/changes', { params: { path: { import_id }, query } })),
    staleTime: 'static',
    placeholderData: keepPreviousData,
  });
}

const amountColumn = (name: Field, changes: Change[]): TableColumn<Change> | false =>
  changes.some(({ fields }) => fields.some(({ field }) => field === name)) && {
    head: FIELD_LABELS[name],
    kind: 'number',
    minor: true,
    cell: (change) => amount(change, name),
  };

function amount({ action, fields, price }: Change, name: string): ReactNode {
  const change = fields.find(({ field }) => field === name);
  if (!change) return <span className="muted">{name === 'price' && action !== 'removed' ? money(price) : ''}</span>;
  if (action !== 'updated') return fieldValue(name, change.after ?? change.before);
  return <Moved from={fieldValue(name, change.before)} to={fieldValue(name, change.after)} />;
}

function item(change: Change): ReactNode {
  const { action, flags, fields } = change;
  return (
    <>
      <span className="row wrap item-name">
        {nameOf(change)}
        {action === 'added' && <Badge tone="good">New</Badge>}
        {action === 'removed' && <Badge tone="danger">Removed</Badge>}
        {flags.map((flag) => (
          <Badge key={flag} tone="warning">
            {FLAGS[flag]}
          </Badge>
        ))}
      </span>
      {action === 'updated' && (
        <div className="small">
          <FieldChanges
            fields={fields.filter(({ field }) => !AMOUNTS.includes(field) && !/_price$|^price_/.test(field))}
          />
        </div>
      )}
    </>
  );
}

export function Changes({ result, flagged }: { result: Result; flagged: boolean }): ReactNode {
  const [filter, setFilter] = useState<keyof typeof FILTERS>(flagged ? 'flagged' : 'all');
  const [typed, setTyped] = useState('');
  const [offset, setOffset] = useState(0);
  const query = useSettled(typed, 150);
  const changes = useChanges(result.import_id, { ...FILTERS[filter][1], query, offset, limit: LIMIT });
  return (
    <>
      <div className="row report-filters">
        <SearchField
          label="Search changes"
          placeholder="Search"
          maxLength={200}
          value={typed}
          onChange={(text) => [setTyped(text), setOffset(0)]}
        />
        <Select
          aria-label="Which changes"
          value={filter}
          choices={Object.entries(FILTERS).map(([name, [label]]) => [name as keyof typeof FILTERS, label])}
          onChange={(chosen) => [setFilter(chosen), setOffset(0)]}
        />
      </div>
      <Loaded query={changes}>
        {({ data, total }) =>
          total === 0 ? (
            <Empty
              icon={CircleCheck}
              title={filter === 'all' && !query ? 'Nothing would change' : 'None of that kind'}
            />
          ) : (
            <>
              <Table
                label="Changes"
                rows={data}
                columns={[
                  {
                    head: 'Row',
                    kind: 'tight',
                    minor: true,
                    cell: ({ row }) => <span className="muted figures">{row ?? BLANK}</span>,
                  },
                  { head: 'Item', kind: 'main', cell: item },
                  {
                    head: 'Code',
                    kind: 'tight',
                    minor: true,
                    cell: ({ barcode, sku }) => <span className="muted figures">{barcode ?? sku}</span>,
                  },
                  amountColumn('quantity', data),
                  amountColumn('cost', data),
                  amountColumn('retail', data),
                  { head: 'Price', kind: 'number', cell: (change) => amount(change, 'price') },
                ]}
              />
              <Pager {...{ offset, total }} limit={LIMIT} onChange={setOffset} />
            </>
          )
        }
      </Loaded>
    </>
  );
}
