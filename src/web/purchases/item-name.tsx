import type { ReactNode } from 'react';
import { nameOf } from '../inventory/cells.js';
import type { Standing } from './purchases.js';

export function ItemName(props: { item: Pick<Standing, 'description' | 'barcode' | 'sku'>; note?: string }): ReactNode {
  const { item, note } = props;
  const about = [item.description && (item.barcode ?? item.sku), note].filter(Boolean).join(' · ');
  return (
    <>
      {nameOf(item)}
      {about && <p className="muted small figures">{about}</p>}
    </>
  );
}

export const departmentName = ({ department }: { department: string | null }): ReactNode =>
  department ?? <span className="muted">No department</span>;
