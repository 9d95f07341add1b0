import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, ask, type Schema } from '../api/client.js';
import { dayAndTime } from '../format/times.js';
import { titleOf } from '../history/wording.js';
import { useHere } from '../locations/here.js';
import { useMay } from '../session/session.js';
import { SelectField } from '../ui/fields.js';

export function useLastPrint(location_id: string): UseQueryResult<Schema<'LastPrint'>> {
  return useQuery({
    queryKey: [location_id, 'last-print'],
    queryFn: () => ask(api.GET('/api/labels/{location_id}/last-print', { params: { path: { location_id } } })),
  });
}

interface Props {
  lastPrint: Schema<'LastPrint'> | undefined;
  value: number;
  onChange: (revision: number) => void;
}

export function ChangedSince({ lastPrint, value, onChange }: Props): ReactNode {
  const location_id = useHere().id;
  const changesets = useQuery({
    queryKey: [location_id, 'recent'],
    queryFn: () =>
      ask(api.GET('/api/history/{location_id}', { params: { path: { location_id }, query: { limit: 200 } } })),
    enabled: useMay().seeCost,
  });
  const repricings = (changesets.data?.data ?? []).filter(
    ({ kind, counts }) => kind !== 'sale' && kind !== 'count' && counts.added + counts.updated > 0,
  );
  const choices = new Map<number, string>([
    [value, 'The print before the last'],
    ...repricings
      .slice(0, 30)
      .map((each) => [each.revision - 1, `${titleOf(each)}, ${dayAndTime(each.created_at)}`] as const),
    [0, 'The first tag of each item'],
  ]);
  if (lastPrint?.printed_at) {
    choices.set(lastPrint.revision, `The last print, by ${lastPrint.actor}, ${dayAndTime(lastPrint.printed_at)}`);
  }
  return (
    <SelectField
      label="Starting with"
      hint="Items whose price has changed from that point on, and new ones that have had no tag."
      value={String(value)}
      onChange={(revision) => onChange(Number(revision))}
      choices={[...choices].sort(([a], [b]) => b - a).map(([revision, label]) => [String(revision), label])}
    />
  );
}
