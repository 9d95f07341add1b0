// A workbook says on a hidden sheet what it is an export of, so that an import can tell its edited cells from old ones.
import { randomUUID } from 'node:crypto';
import type { Knex } from 'knex';
import { z } from 'zod';
import type { Ids } from '../../database/ids.js';
import type { Location } from '../../database/locations.js';

export const EXPORT_SHEET = 'Inventory';
export const STAMP_SHEET = 'When Pricebook made this';

const stampSchema = z.object({
  id: z.string().max(64),
  location_id: z.string(),
  revision: z.number().int().min(1),
  /** Of that revision. A store that is restored from a backup gives the later numbers to other changes. */
  changed_at: z.number().nullable(),
});
export type Stamp = z.output<typeof stampSchema>;

async function changedAt(read: Knex, location_id: number, revision: number): Promise<number | null> {
  return (await read('changesets').where({ location_id, revision }).first('created_at'))?.created_at ?? null;
}

export async function stampText(read: Knex, ids: Ids, { id, revision }: Location): Promise<string> {
  const changed_at = await changedAt(read, id, revision);
  return JSON.stringify({ id: randomUUID(), location_id: ids.encode('location', id), revision, changed_at });
}

export function readStamp(text: string): Stamp | null {
  try {
    return stampSchema.parse(JSON.parse(text));
  } catch {
    return null;
  }
}

/** Whether the export was made of this location, at a moment that its history has. */
export async function isStampOf(read: Knex, ids: Ids, { id }: Location, stamp: Stamp): Promise<boolean> {
  if (stamp.location_id !== ids.encode('location', id) || stamp.changed_at === null) return false;
  return stamp.changed_at === (await changedAt(read, id, stamp.revision));
}
