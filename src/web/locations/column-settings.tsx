import { useMutation } from '@tanstack/react-query';
import { ArrowDown, ArrowUp, Pencil, Plus, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { api, ask, type Schema } from '../api/client.js';
import { useAction } from '../api/queries.js';
import { useHere } from './here.js';
import { Button, IconButton } from '../ui/button.js';
import { Confirm } from '../ui/confirm.js';
import { FormDialog } from '../ui/dialog.js';
import { SelectField, TextField } from '../ui/fields.js';
import { Menu } from '../ui/menu.js';
import { Card } from '../ui/page.js';
import { useDraft } from '../ui/state.js';
import { Loaded } from '../ui/states.js';
import { Table, type TableColumn } from '../ui/table.js';
import { extraName, type Column } from '../inventory/cells.js';
import { useColumns } from '../inventory/records.js';

const TYPES = { text: 'Text', number: 'Number', money: 'Money', date: 'Date' };
const ONE = '/api/inventory/{location_id}/columns/{key}';

function ColumnForm({ column, onClose }: { column?: Column; onClose: () => void }): ReactNode {
  const location_id = useHere().id;
  const { values, bind } = useDraft({ label: column?.label ?? '', type: column?.type ?? 'text' });
  const isExtra = !column || extraName(column.key) !== null;
  const save = useMutation({
    mutationFn: () =>
      ask(
        column
          ? api.PATCH(ONE, { params: { path: { location_id, key: column.key } }, body: values })
          : api.POST('/api/inventory/{location_id}/columns', {
              params: { path: { location_id } },
              body: { name: values.label, type: values.type },
            }),
      ),
    onSuccess: onClose,
  });
  return (
    <FormDialog
      title={column ? 'Edit column' : 'Add a column'}
      verb={column ? 'Save' : 'Add column'}
      action={save}
      onClose={onClose}
    >
      <TextField label="Name" required {...bind('label')} />
      {isExtra && (
        <SelectField label="Shown as" choices={Object.entries(TYPES) as [Column['type'], string][]} {...bind('type')} />
      )}
    </FormDialog>
  );
}

export function ColumnSettings(): ReactNode {
  const location_id = useHere().id;
  const columns = useColumns(location_id);
  const [editing, setEditing] = useState<Column | 'new' | null>(null);
  const [removing, setRemoving] = useState<Column | null>(null);
  const change = useAction(async ({ key, ...body }: Schema<'ColumnChange'> & { key: string }) => {
    await ask(api.PATCH(ONE, { params: { path: { location_id, key } }, body }));
    await columns.refetch();
  });

  const flag = (head: string, trait: 'visible' | 'searchable' | 'read_only' | 'shared'): TableColumn<Column> => ({
    head,
    cell: (column) => (
      <input
        type="checkbox"
        aria-label={`${head}: ${column.label}`}
        checked={
          (change.isPending && change.variables.key === column.key ? change.variables[trait] : null) ?? column[trait]
        }
        disabled={trait === 'shared' && extraName(column.key) === null}
        onChange={(event) => change.mutate({ key: column.key, [trait]: event.target.checked })}
      />
    ),
  });
  const actions = (column: Column, position: number, count: number): ReactNode => (
    <>
      <IconButton
        icon={ArrowUp}
        label={`Move ${column.label} up`}
        disabled={position === 0}
        onClick={() => change.mutate({ key: column.key, position: position - 1 })}
      />
      <IconButton
        icon={ArrowDown}
        label={`Move ${column.label} down`}
        disabled={position === count - 1}
        onClick={() => change.mutate({ key: column.key, position: position + 1 })}
      />
      <Menu
        label={`Actions for ${column.label}`}
        items={[
          { label: 'Edit', icon: Pencil, run: () => setEditing(column) },
          extraName(column.key) !== null && {
            label: 'Remove',
            icon: Trash2,
            danger: true,
            run: () => setRemoving(column),
          },
        ]}
      />
    </>
  );

  return (
    <Card
      title="Columns"
      hint="For everyone who opens this load. Floor staff and tills get only the shared ones."
      actions={
        <Button icon={Plus} onClick={() => setEditing('new')}>
          Add column
        </Button>
      }
    >
      <Loaded query={columns}>
        {(rows) => (
          <Table
            label="Columns"
            rows={rows}
            rowKey={({ key }) => key}
            columns={[
              { head: 'Name', kind: 'main', cell: ({ label }) => label },
              { head: 'Type', minor: true, cell: ({ type }) => <span className="muted">{TYPES[type]}</span> },
              flag('Visible', 'visible'),
              flag('Searched', 'searchable'),
              flag('Read-only', 'read_only'),
              flag('Shared', 'shared'),
              {
                head: 'Actions',
                kind: 'actions',
                cell: (column) => actions(column, rows.indexOf(column), rows.length),
              },
            ]}
          />
        )}
      </Loaded>
      {editing && <ColumnForm column={editing === 'new' ? undefined : editing} onClose={() => setEditing(null)} />}
      {removing && (
        <Confirm
          title={`Remove ${removing.label}?`}
          verb="Remove column"
          run={() => ask(api.DELETE(ONE, { params: { path: { location_id, key: removing.key } } }))}
          onClose={() => setRemoving(null)}
        >
          Its values go from every item. This can be undone in History.
        </Confirm>
      )}
    </Card>
  );
}
