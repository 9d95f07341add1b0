// A role and the locations that it is confined to, as accounts and keys both have them.
import type { ReactNode } from 'react';
import { counted } from '../format/numbers.js';
import { ROLES, type Role } from '../session/session.js';
import { OutletChecklist } from '../store/outlet-checklist.js';
import { useOutlets } from '../store/stores.js';
import { Checkbox, SelectField } from '../ui/fields.js';

export interface Grant {
  role: Role;
  location_ids: string[] | null;
}

export function Reach({ ids }: { ids: string[] | null }): ReactNode {
  const locations = useOutlets();
  if (!ids) return <span className="muted">All</span>;
  return (ids.length === 1 && locations?.find(({ id }) => id === ids[0])?.name) || counted(ids.length, 'load');
}

export function GrantFields({
  grant,
  withStores,
  onChange,
}: {
  grant: Grant;
  /** Only a key can be confined to a store. */
  withStores?: boolean;
  onChange: (changes: Partial<Grant>) => void;
}): ReactNode {
  const outlets = useOutlets() ?? [];
  const { role, location_ids: ids } = grant;
  return (
    <>
      <SelectField
        label="Role"
        hint={ROLES[role].may}
        value={role}
        choices={Object.entries(ROLES).map(([name, { label }]) => [name as Role, label])}
        onChange={(chosen) => onChange({ role: chosen, ...(chosen === 'admin' && { location_ids: null }) })}
      />
      {role !== 'admin' && (
        <Checkbox
          label="Only some loads"
          value={ids !== null}
          onChange={(some) => onChange({ location_ids: some ? [] : null })}
        />
      )}
      {ids && (
        <OutletChecklist
          outlets={outlets.filter(({ store }) => withStores || !store)}
          ids={ids}
          onChange={(location_ids) => onChange({ location_ids })}
        />
      )}
    </>
  );
}
