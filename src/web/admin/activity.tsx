import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { ScrollText } from 'lucide-react';
import type { ReactNode } from 'react';
import { api, ask } from '../api/client.js';
import { BLANK } from '../format/numbers.js';
import { dayAndTime } from '../format/times.js';
import { spelledOut } from '../history/wording.js';
import { Badge } from '../ui/notice.js';
import { Card } from '../ui/page.js';
import { useOffset } from '../ui/state.js';
import { Empty, Loaded } from '../ui/states.js';
import { Pager, Table } from '../ui/table.js';

const LIMIT = 50;

export function Activity(): ReactNode {
  const [offset, setOffset] = useOffset();
  const entries = useQuery({
    queryKey: ['audit', offset],
    queryFn: () => ask(api.GET('/api/audit', { params: { query: { offset, limit: LIMIT } } })),
    placeholderData: keepPreviousData,
  });
  return (
    <Card title="Activity" hint="Sign-ins and what admins did. Changes to items are in each load's history.">
      <Loaded query={entries}>
        {({ data, total }) =>
          total === 0 ? (
            <Empty icon={ScrollText} title="Nothing has happened yet" />
          ) : (
            <>
              <Table
                label="Activity"
                rows={data}
                columns={[
                  { head: 'When', cell: ({ created_at }) => dayAndTime(created_at) },
                  { head: 'Who', cell: ({ actor, subject }) => actor ?? subject ?? BLANK },
                  {
                    head: 'What',
                    cell: ({ action }) =>
                      action === 'fail_sign_in' ? <Badge tone="danger">Failed sign-in</Badge> : spelledOut(action),
                  },
                  {
                    head: 'About',
                    kind: 'main',
                    minor: true,
                    cell: ({ subject, note }) => [subject, note].filter(Boolean).join(': '),
                  },
                  {
                    head: 'Address',
                    kind: 'tight',
                    minor: true,
                    cell: ({ address }) => <span className="muted">{address ?? 'Command line'}</span>,
                  },
                ]}
              />
              <Pager {...{ offset, total }} limit={LIMIT} onChange={setOffset} />
            </>
          )
        }
      </Loaded>
    </Card>
  );
}
