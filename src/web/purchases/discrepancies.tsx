import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { Download, PackageCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { api, ask, type Schema } from '../api/client.js';
import { counted, moneyTotal, number } from '../format/numbers.js';
import { useHere } from '../locations/here.js';
import { LinkButton } from '../ui/button.js';
import { Badge, Notice } from '../ui/notice.js';
import { Card, Stats } from '../ui/page.js';
import { useOffset } from '../ui/state.js';
import { Empty, Loaded } from '../ui/states.js';
import { Pager, Table } from '../ui/table.js';
import { ItemName } from './item-name.js';
import type { Purchase } from './purchases.js';

type Discrepancy = Schema<'Discrepancies'>['data'][number];

const LIMIT = 50;

function Faults({ item: { expected, short, over, damaged } }: { item: Discrepancy }): ReactNode {
  return (
    <span className="faults">
      {short > 0 && <Badge tone="danger">{number(short)} short</Badge>}
      {damaged > 0 && <Badge tone="warning">{number(damaged)} damaged</Badge>}
      {over > 0 && <Badge tone="info">{`${number(over)} ${expected ? 'over' : 'not listed'}`}</Badge>}
    </span>
  );
}

export function Discrepancies({ purchase }: { purchase: Purchase }): ReactNode {
  const here = useHere();
  const [offset, setOffset] = useOffset();
  const { location_id, state, closed_at, outlay } = purchase;
  const begun = state === 'checking_in' || closed_at !== null;
  const params = { path: { location_id }, query: { offset, limit: LIMIT } };
  const query = useQuery({
    queryKey: [location_id, 'discrepancies', offset],
    queryFn: () => ask(api.GET('/api/purchases/{location_id}/discrepancies', { params })),
    enabled: begun,
    placeholderData: keepPreviousData,
  });
  const toCheckIn = here.editable && <LinkButton href={`${here.path}/check-in`}>Go to the check-in</LinkButton>;
  if (!begun) {
    return (
      <Empty icon={PackageCheck} title="Nothing is checked in yet" actions={toCheckIn}>
        What came short, over or damaged is listed here once the goods are scanned in.
      </Empty>
    );
  }
  const download = (
    <a className="button" href={`/api/purchases/${location_id}/discrepancies/download`} download>
      <Download />
      <span>Workbook for the vendor</span>
    </a>
  );
  return (
    <Loaded query={query}>
      {({ data, total, short, damaged, over, net }) => (
        <>
          {!closed_at && (
            <Notice tone="info" actions={toCheckIn}>
              The check-in is still open, so what is not yet scanned shows as short.
            </Notice>
          )}
          <Stats
            stats={[
              ['Units short', number(short.units)],
              ['Damaged', number(damaged.units)],
              ['Over', number(over.units)],
              ['Loss at retail', moneyTotal(net.value_at_retail)],
              [outlay === null ? "Loss at the vendor's cost" : 'Loss at our cost', moneyTotal(net.value_at_cost)],
            ]}
          />
          {total === 0 ? (
            <Empty icon={PackageCheck} tone="good" title="Everything came as stated" />
          ) : (
            <Card title={counted(total, 'item differs', 'items differ')} actions={download}>
              <Table
                label="Discrepancies"
                rows={data}
                columns={[
                  { head: 'Item', kind: 'main', cell: (item) => <ItemName item={item} /> },
                  { head: 'Expected', kind: 'number', minor: true, cell: ({ expected }) => number(expected) },
                  { head: 'Received', kind: 'number', minor: true, cell: ({ received }) => number(received) },
                  { head: 'Difference', cell: (item) => <Faults item={item} /> },
                  { head: 'Loss at retail', kind: 'number', cell: (item) => moneyTotal(item.value_at_retail) },
                  { head: 'At cost', kind: 'number', minor: true, cell: (item) => moneyTotal(item.value_at_cost) },
                ]}
              />
              <Pager {...{ offset, total }} limit={LIMIT} onChange={setOffset} />
            </Card>
          )}
        </>
      )}
    </Loaded>
  );
}
