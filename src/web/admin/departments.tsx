import { useMutation } from '@tanstack/react-query';
import { Building2, Pencil, Plus, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { api, ask, type Schema } from '../api/client.js';
import { useAction } from '../api/queries.js';
import { useDepartments } from '../pricing/totals.js';
import { useMay } from '../session/session.js';
import { Button } from '../ui/button.js';
import { FormDialog } from '../ui/dialog.js';
import { TextField } from '../ui/fields.js';
import { Menu } from '../ui/menu.js';
import { Card } from '../ui/page.js';
import { useDraft } from '../ui/state.js';
import { Empty, Loaded } from '../ui/states.js';
import { Table } from '../ui/table.js';
import { toast } from '../ui/toasts.js';

type Department = Schema<'Department'>;

const ONE = '/api/departments/{department_id}';

function DepartmentForm({ department, onClose }: { department?: Department; onClose: () => void }): ReactNode {
  const { values: body, bind } = useDraft({
    name: department?.name ?? '',
    number: department?.number ?? '',
    tax_class: department?.tax_class ?? '',
  });
  const save = useMutation({
    mutationFn: () =>
      ask(
        department
          ? api.PATCH(ONE, { params: { path: { department_id: department.id } }, body })
          : api.POST('/api/departments', { body }),
      ),
    onSuccess: onClose,
  });
  return (
    <FormDialog
      title={department ? 'Edit department' : 'New department'}
      verb={department ? 'Save' : 'Add department'}
      action={save}
      onClose={onClose}
    >
      <TextField label="Name" required {...bind('name')} />
      <div className="pair">
        <TextField label="Number" hint="What the tills know it by." {...bind('number')} />
        <TextField label="Tax class" hint="As the tills name it, such as Sales Tax (7%)." {...bind('tax_class')} />
      </div>
    </FormDialog>
  );
}

export function Departments(): ReactNode {
  const may = useMay();
  const departments = useDepartments();
  const [editing, setEditing] = useState<Department | 'new' | null>(null);
  const remove = useAction(
    ({ id }: Department) => ask(api.DELETE(ONE, { params: { path: { department_id: id } } })),
    (_answer, { name }) => toast(`${name} is deleted.`),
  );
  const actions = (department: Department): ReactNode => (
    <Menu
      label={`Actions for ${department.name}`}
      items={[
        { label: 'Edit', icon: Pencil, run: () => setEditing(department) },
        { label: 'Delete', icon: Trash2, danger: true, run: () => remove.mutate(department) },
      ]}
    />
  );
  return (
    <Card
      title="Departments"
      hint="The store's own. Each vendor's codes are mapped onto them under a load's Pricing."
      actions={
        may.editShared && (
          <Button icon={Plus} onClick={() => setEditing('new')}>
            New department
          </Button>
        )
      }
    >
      <Loaded query={departments}>
        {(rows) =>
          rows.length === 0 ? (
            <Empty icon={Building2} title="No departments yet">
              Rules and promotions can then price a whole department, whatever the vendor calls it.
            </Empty>
          ) : (
            <Table
              label="Departments"
              rows={rows}
              rowKey={({ id }) => id}
              columns={[
                { head: 'Name', kind: 'main', cell: ({ name }) => name },
                { head: 'Number', kind: 'tight', cell: ({ number }) => number },
                { head: 'Tax class', cell: ({ tax_class }) => tax_class },
                may.editShared && { head: 'Actions', kind: 'actions', cell: actions },
              ]}
            />
          )
        }
      </Loaded>
      {editing && (
        <DepartmentForm department={editing === 'new' ? undefined : editing} onClose={() => setEditing(null)} />
      )}
    </Card>
  );
}
