import { ScrollText } from 'lucide-react';
import type { ReactNode } from 'react';
import { api, ask } from '../api/client.js';
import { BLANK } from '../format/numbers.js';
import { dayAndTime } from '../format/times.js';
import { spelledOut } from '../history/wording.js';
import { Listing, usePaged } from '../ui/listing.js';
import { Badge } from '../ui/notice.js';
import { Card } from '../ui/page.js';
import { Empty } from '../ui/states.js';

export function Activity(): ReactNode {
  const entries = usePaged(['audit'], (query) => ask(api.GET('/api/audit', { params: { query } })));
  return (
    <Card title="Activity" hint="Sign-ins and what admins did. Changes to items are in each load's history.">
      <Listing
        source={entries}
        label="Activity"
        empty={<Empty icon={ScrollText} title="Nothing has happened yet" />}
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
    </Card>
  );
}
