import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useHere } from '../locations/here.js';
import { useOverview } from '../locations/overview.js';
import { Notice } from '../ui/notice.js';

/** Goes beside a margin that looks bad, since a manifest's cost is often not ours. */
export function WhoseCost(): ReactNode {
  const { id, path } = useHere();
  if (useOverview(id)?.data[0]?.outlay !== null) return null;
  return (
    <Notice tone="info">
      A manifest's cost is often what the first retailer paid. If this load had one price,{' '}
      <Link href={`${path}/purchase/value`}>enter what you paid</Link> before you trust a margin or set a minimum.
    </Notice>
  );
}
