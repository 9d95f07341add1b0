import { Fragment, type ReactNode } from 'react';
import { Link } from 'wouter';
import type { Schema } from '../api/client.js';
import { money, number } from '../format/numbers.js';
import { dayAndTime } from '../format/times.js';
import { Notice } from '../ui/notice.js';
import { Card } from '../ui/page.js';
import { Table } from '../ui/table.js';

export function Receipt({ receipt }: { receipt: NonNullable<Schema<'ChangesetDetail'>['receipt']> }): ReactNode {
  const { id, sold_at, lines, other_parts } = receipt;
  return (
    <>
      {other_parts.length > 0 && (
        <Notice tone="info">
          This receipt also has goods of{' '}
          {other_parts.map(({ location_id, location_name, changeset_id }, at) => (
            <Fragment key={changeset_id}>
              {at > 0 && ' and '}
              <Link href={`/locations/${location_id}/history/${changeset_id}`}>{location_name}</Link>
            </Fragment>
          ))}
          . To void all of it, undo it there too.
        </Notice>
      )}
      <Card title="Charged" hint={`Receipt ${id}, ${dayAndTime(sold_at)}`}>
        <Table
          label="Charged"
          rows={lines}
          columns={[
            { head: 'Item', kind: 'main', cell: ({ description, code }) => description ?? code },
            { head: 'Units', kind: 'number', cell: ({ quantity }) => number(quantity) },
            { head: 'Price', kind: 'number', cell: ({ price }) => money(price) },
            { head: 'Total', kind: 'number', cell: ({ total }) => money(total) },
          ]}
        />
      </Card>
    </>
  );
}
