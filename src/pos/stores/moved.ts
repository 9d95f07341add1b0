import type { Knex } from 'knex';
import type { Location } from '../../database/locations.js';
import { movesBetween, type Move } from '../../history/index.js';
import { readLocations } from '../lookup/outlet.js';

export type Moved = Move & { location: Location };

/** The locations that moved between two of a store's revisions. Null if one is purged: nobody knows what it had. */
export async function movedLocations(
  read: Knex,
  storeId: number,
  since: number,
  upTo: number,
): Promise<Moved[] | null> {
  const moves = await movesBetween(read, storeId, since, upTo);
  const locations = await readLocations(read, [...moves.keys()]);
  if (locations.size < moves.size) return null;
  return [...moves].map(([id, move]) => ({ ...move, location: locations.get(id) as Location }));
}
