import { commitAll, hasChanged, type Author, type Change, type ChangesetKind } from '../../database/commit.js';
import type { Database, Transaction } from '../../database/database.data.js';
import type { Ids } from '../../database/ids.js';
import { readStore } from '../../database/stores.js';
import { Problem } from '../../values/problem.js';
import type { Meaning } from '../lookup/match.js';
import { openShelves, shelvesOf, type Outlet, type Shelves } from '../lookup/outlet.js';
import { entriesInStore } from './holders.js';

const MOST_TRIES = 8;

/** Every location that has one of the codes is locked. */
export interface Locked {
  db: Database;
  trx: Transaction;
  changes: Map<number, Change>;
  shelves: Shelves;
  meanings: Meaning[];
}

const locationsOf = (meanings: Meaning[]): number[] =>
  meanings.flatMap(({ holders }) => holders.map(({ locationId }) => locationId));

/**
 * Runs the work in one transaction over the locations that have these codes. Which those are is known only after a look,
 * so if that has changed by the time they are locked, it looks again.
 */
export async function withHolders<Result>(
  db: Database,
  outlet: Outlet,
  author: Author,
  kind: ChangesetKind,
  codes: string[],
  work: (locked: Locked) => Promise<Result>,
): Promise<Result> {
  const look = async (): Promise<number[]> =>
    (await entriesInStore(db, await readStore(db, outlet.id), codes)).flat().map(({ location_id }) => location_id);
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const locationIds = outlet.kind === 'store' ? await look() : [outlet.id];
    const done = await commitAll(db, locationIds, author, kind, async (changes, trx) => {
      const shelves = outlet.kind === 'store' ? await openShelves(trx, outlet) : shelvesOf(trx, outlet.id);
      const meanings = await shelves.resolve(codes);
      if (!locationsOf(meanings).every((id) => changes.has(id))) return null;
      return { result: await work({ db, trx, changes, shelves, meanings }) };
    }).catch((error: unknown) => {
      const hasLeft = error instanceof Problem && ['location_archived', 'location_not_found'].includes(error.code);
      if (outlet.kind === 'store' && hasLeft) return null;
      throw error;
    });
    if (done) return done.result;
  }
  throw new Problem(503, 'database_busy', "The store's locations keep changing. Nothing was saved. Try again.");
}

export function changesetsOf(ids: Ids, changes: Map<number, Change>): { location_id: string; changeset_id: string }[] {
  return [...changes.values()].filter(hasChanged).map(({ location, revision }) => ({
    location_id: ids.encode('location', location.id),
    changeset_id: ids.encode('changeset', revision, location.id),
  }));
}
