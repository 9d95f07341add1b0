import { keepPreviousData, useMutation, useQuery } from '@tanstack/react-query';
import { Ban, CircleCheck, Pencil, Plus, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { api, ask, type Schema } from '../api/client.js';
import { useAction } from '../api/queries.js';
import { dayAndTime } from '../format/times.js';
import { ROLES, useActor } from '../session/session.js';
import { Button } from '../ui/button.js';
import { Confirm } from '../ui/confirm.js';
import { FormDialog } from '../ui/dialog.js';
import { NewPasswordField, TextField } from '../ui/fields.js';
import { Menu } from '../ui/menu.js';
import { Badge } from '../ui/notice.js';
import { Card } from '../ui/page.js';
import { useDraft, useOffset } from '../ui/state.js';
import { Loaded } from '../ui/states.js';
import { Pager, Table } from '../ui/table.js';
import { GrantFields, Reach } from './rights.js';

type Account = Schema<'Account'>;

const LIMIT = 50;
const ONE = '/api/accounts/{account_id}';
const paramsOf = ({ id }: Account): { path: { account_id: string } } => ({ path: { account_id: id } });

function AccountForm({ account, onClose }: { account?: Account; onClose: () => void }): ReactNode {
  const { values, bind, set } = useDraft({
    username: account?.username ?? '',
    password: '',
    role: account?.role ?? 'floor',
    location_ids: account?.location_ids ?? null,
  });
  const save = useMutation({
    mutationFn: () =>
      ask(
        account
          ? api.PATCH(ONE, { params: paramsOf(account), body: { ...values, password: values.password || undefined } })
          : api.POST('/api/accounts', { body: values }),
      ),
    onSuccess: onClose,
  });
  return (
    <FormDialog
      title={account ? 'Edit account' : 'New account'}
      verb={account ? 'Save' : 'Create account'}
      action={save}
      onClose={onClose}
    >
      <TextField label="Username" required autoCapitalize="none" {...bind('username')} />
      <NewPasswordField
        {...(account
          ? { label: 'New password', hint: 'Leave it blank to keep the present one.' }
          : { label: 'Password', required: true })}
        {...bind('password')}
      />
      <GrantFields grant={values} onChange={set} />
    </FormDialog>
  );
}

export function Accounts(): ReactNode {
  const me = useActor();
  const [offset, setOffset] = useOffset();
  const [editing, setEditing] = useState<Account | 'new' | null>(null);
  const [deleting, setDeleting] = useState<Account | null>(null);
  const accounts = useQuery({
    queryKey: ['accounts', offset],
    queryFn: () => ask(api.GET('/api/accounts', { params: { query: { offset, limit: LIMIT } } })),
    placeholderData: keepPreviousData,
  });
  const toggle = useAction((account: Account) =>
    ask(api.PATCH(ONE, { params: paramsOf(account), body: { disabled: !account.disabled } })),
  );

  const name = ({ id, username, disabled }: Account): ReactNode => (
    <span className="row wrap">
      {username}
      {id === me.id && <Badge tone="good">You</Badge>}
      {disabled && <Badge>Disabled</Badge>}
    </span>
  );
  const actions = (account: Account): ReactNode => (
    <Menu
      label={`Actions for ${account.username}`}
      items={[
        { label: 'Edit', icon: Pencil, run: () => setEditing(account) },
        account.id !== me.id && {
          label: account.disabled ? 'Enable' : 'Disable',
          icon: account.disabled ? CircleCheck : Ban,
          run: () => toggle.mutate(account),
        },
        account.id !== me.id && { label: 'Delete', icon: Trash2, danger: true, run: () => setDeleting(account) },
      ]}
    />
  );
  return (
    <Card
      title="Accounts"
      hint="For people. History names the account behind each change."
      actions={
        <Button icon={Plus} onClick={() => setEditing('new')}>
          New account
        </Button>
      }
    >
      <Loaded query={accounts}>
        {({ data, total }) => (
          <>
            <Table
              label="Accounts"
              rows={data}
              rowKey={({ id }) => id}
              columns={[
                { head: 'Username', kind: 'main', cell: name },
                { head: 'Role', cell: ({ role }) => ROLES[role].label },
                { head: 'Loads', cell: ({ location_ids }) => <Reach ids={location_ids} /> },
                {
                  head: 'Last sign-in',
                  kind: 'tight',
                  minor: true,
                  cell: ({ signed_in_at }) => dayAndTime(signed_in_at),
                },
                { head: 'Actions', kind: 'actions', cell: actions },
              ]}
            />
            <Pager {...{ offset, total }} limit={LIMIT} onChange={setOffset} />
          </>
        )}
      </Loaded>
      {editing && <AccountForm account={editing === 'new' ? undefined : editing} onClose={() => setEditing(null)} />}
      {deleting && (
        <Confirm
          title={`Delete ${deleting.username}?`}
          verb="Delete account"
          run={() => ask(api.DELETE(ONE, { params: paramsOf(deleting) }))}
          onClose={() => setDeleting(null)}
        >
          It is signed out at once. History keeps its name.
        </Confirm>
      )}
    </Card>
  );
}
