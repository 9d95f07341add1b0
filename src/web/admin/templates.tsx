import { Copy, Pencil, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { api, ask } from '../api/client.js';
import { fieldLabel } from '../history/wording.js';
import { StoredTemplate } from '../import/template/stored-template.js';
import { useTemplates, type Template } from '../import/templates.js';
import { useMay } from '../session/session.js';
import { Confirm } from '../ui/confirm.js';
import { Menu } from '../ui/menu.js';
import { Badge } from '../ui/notice.js';
import { Card } from '../ui/page.js';
import { Loaded } from '../ui/states.js';
import { Table } from '../ui/table.js';

const ONE = '/api/templates/{template_id}';

export function Templates(): ReactNode {
  const may = useMay();
  const templates = useTemplates();
  const [editing, setEditing] = useState<Template | null>(null);
  const [deleting, setDeleting] = useState<Template | null>(null);
  const actions = (template: Template): ReactNode => (
    <Menu
      label={`Actions for ${template.name}`}
      items={
        template.source === 'shipped'
          ? [{ label: 'Copy and edit', icon: Copy, run: () => setEditing(template) }]
          : [
              { label: 'Edit', icon: Pencil, run: () => setEditing(template) },
              { label: 'Delete', icon: Trash2, danger: true, run: () => setDeleting(template) },
            ]
      }
    />
  );
  const fieldsOf = ({ mapping }: Template): string =>
    Object.entries(mapping)
      .filter(([, from]) => from)
      .map(([field]) => fieldLabel(field))
      .join(', ');
  return (
    <Card
      title="Templates"
      hint="How each vendor's files are read. One is added when you answer a question about a file, or choose Save as template."
    >
      <Loaded query={templates}>
        {(rows) => (
          <Table
            label="Templates"
            rows={rows}
            rowKey={({ id }) => id}
            columns={[
              {
                head: 'Name',
                kind: 'main',
                cell: ({ name, description }) => (
                  <>
                    {name}
                    <p className="muted small">{description}</p>
                  </>
                ),
              },
              { head: 'Reads', minor: true, cell: (template) => <span className="muted">{fieldsOf(template)}</span> },
              {
                head: 'From',
                cell: ({ source }) => (source === 'staff' ? <Badge tone="good">Yours</Badge> : <Badge>Built in</Badge>),
              },
              may.editShared && { head: 'Actions', kind: 'actions', cell: actions },
            ]}
          />
        )}
      </Loaded>
      {editing && <StoredTemplate template={editing} onClose={() => setEditing(null)} />}
      {deleting && (
        <Confirm
          title={`Delete ${deleting.name}?`}
          verb="Delete template"
          run={() => ask(api.DELETE(ONE, { params: { path: { template_id: deleting.id } } }))}
          onClose={() => setDeleting(null)}
        >
          This vendor's next file will have its columns guessed again. Nothing that was imported changes.
        </Confirm>
      )}
    </Card>
  );
}
