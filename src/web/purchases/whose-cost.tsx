import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useHere } from '../locations/here.js';
import { Notice } from '../ui/notice.js';
import { usePurchase } from './purchases.js';

/** Goes beside a margin that looks bad, since a manifest's cost is often not ours. */
export function WhoseCost(): ReactNode {
  const { id, path } = useHere();
  if (usePurchase(id).data?.outlay !== null) return null;
  return (
    <Notice tone="info">
      A manifest's cost is often what the first retailer paid. If this load had one price,{' '}
      <Link href={`${path}/purchase/value`}>enter what you paid</Link> before you trust a margin or set a minimum.
    </Notice>
  );
}
