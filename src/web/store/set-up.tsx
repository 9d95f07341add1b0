import { useMutation } from '@tanstack/react-query';
import { Pencil, Plus, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { api, ask } from '../api/client.js';
import { counted } from '../format/numbers.js';
import { useAllLocations } from '../locations/locations.js';
import { Button } from '../ui/button.js';
import { Confirm } from '../ui/confirm.js';
import { FormDialog } from '../ui/dialog.js';
import { Checkbox, SelectField, TextField } from '../ui/fields.js';
import { Menu } from '../ui/menu.js';
import { Card } from '../ui/page.js';
import { useDraft } from '../ui/state.js';
import { Table } from '../ui/table.js';
import { HouseRules } from './house-rules.js';
import { OutletChecklist } from './outlet-checklist.js';
import { CLASH_RULES, useStores, type Store } from './stores.js';

const ONE = '/api/stores/{store_id}';

function StoreForm({ store, onClose }: { store?: Store; onClose: () => void }): ReactNode {
  const locations = useAllLocations().data ?? [];
  const {
    values: body,
    bind,
    set,
  } = useDraft({
    name: store?.name ?? '',
    on_clash: store?.on_clash ?? 'lowest',
    location_ids: store?.location_ids ?? null,
  });
  const save = useMutation({
    mutationFn: () =>
      ask(
        store ? api.PATCH(ONE, { params: { path: { store_id: store.id } }, body }) : api.POST('/api/stores', { body }),
      ),
    onSuccess: onClose,
  });
  return (
    <FormDialog
      title={store ? 'Edit store' : 'New store'}
      verb={store ? 'Save' : 'Add store'}
      action={save}
      onClose={onClose}
    >
      <TextField label="Name" required {...bind('name')} />
      <SelectField
        label="Where loads price a code differently, charge"
        hint="With the lowest, nobody pays more than a tag on the shelf says."
        choices={CLASH_RULES}
        {...bind('on_clash')}
      />
      <Checkbox
        label="Only some loads"
        hint="Otherwise it sells from every load that is on sale, future ones too."
        value={body.location_ids !== null}
        onChange={(some) => set({ location_ids: some ? [] : null })}
      />
      {body.location_ids && (
        <OutletChecklist
          outlets={locations}
          ids={body.location_ids}
          onChange={(location_ids) => set({ location_ids })}
        />
      )}
    </FormDialog>
  );
}

export function SetUp(): ReactNode {
  const stores = useStores().data ?? [];
  const [editing, setEditing] = useState<Store | 'new' | null>(null);
  const [deleting, setDeleting] = useState<Store | null>(null);
  const actions = (store: Store): ReactNode => (
    <Menu
      label={`Actions for ${store.name}`}
      items={[
        { label: 'Edit', icon: Pencil, run: () => setEditing(store) },
        { label: 'Delete', icon: Trash2, danger: true, run: () => setDeleting(store) },
      ]}
    />
  );
  return (
    <div className="stack">
      <Card
        title="Stores"
        hint="A till sells from all of a store's loads at once."
        actions={
          <Button icon={Plus} onClick={() => setEditing('new')}>
            New store
          </Button>
        }
      >
        <Table
          label="Stores"
          rows={stores}
          rowKey={({ id }) => id}
          columns={[
            { head: 'Name', kind: 'main', cell: ({ name }) => name },
            { head: 'Sells from', cell: ({ location_ids: ids }) => (ids ? counted(ids.length, 'load') : 'Every load') },
            {
              head: 'In a clash',
              minor: true,
              cell: ({ on_clash }) => CLASH_RULES.find(([name]) => name === on_clash)?.[1],
            },
            { head: 'Id for tills', kind: 'tight', minor: true, cell: ({ id }) => <code>{id}</code> },
            { head: 'Actions', kind: 'actions', cell: actions },
          ]}
        />
      </Card>
      <HouseRules />
      {editing && <StoreForm store={editing === 'new' ? undefined : editing} onClose={() => setEditing(null)} />}
      {deleting && (
        <Confirm
          title={`Delete ${deleting.name}?`}
          verb="Delete store"
          onClose={() => setDeleting(null)}
          run={() => ask(api.DELETE(ONE, { params: { path: { store_id: deleting.id } } }))}
        >
          Its tills stop getting prices at once, and its delivery targets go. Its loads and their sales stay.
        </Confirm>
      )}
    </div>
  );
}
