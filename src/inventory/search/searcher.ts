import type { Knex } from 'knex';
import { LRUCache } from 'lru-cache';
import type { Database } from '../../database/database.data.js';
import { recordTable } from '../../database/location-tables.js';
import { readLocation, type Location } from '../../database/locations.js';
import type { Actor } from '../../http/actor.js';
import type { Page } from '../../http/schemas.js';
import { invalidFields } from '../../http/validate.js';
import { takeTurns } from '../../values/turns.js';
import type { Column } from '../columns/columns.data.js';
import { columnsFor, findColumn } from '../columns/columns.js';
import type { RecordsQuery, Search } from '../inventory.data.js';
import { findRecords } from '../inventory.db.js';
import type { StoredRecord } from '../record.js';
import type { Index } from './blocks.js';
import { scannedIds } from './scanned.js';
import { createSortIndex } from './sort-index.js';
import { createWordIndex, wordsOf } from './word-index.js';

const HELD_BYTES = 400 * 2 ** 20;
const HELD_MILLISECONDS = 30 * 60_000;
/** Up to here the database passes over rows quickly enough. */
const SHALLOW_OFFSET = 20_000;

/** A search's result at one moment. */
export interface View {
  read: Knex;
  location: Location;
  /** In order; null for all records in the order of their ids. */
  ids: number[] | null;
}

export interface Searcher {
  view<Result>(
    location: Location,
    actor: Actor,
    search: Search,
    work: (view: View) => Promise<Result>,
  ): Promise<Result>;
  page(location: Location, actor: Actor, query: RecordsQuery): Promise<Page<StoredRecord>>;
}

interface Plan {
  query: string;
  words: string[];
  searched: Column[];
  sortKey: string | null;
  descending: boolean;
}

/** A column that the caller may not see is refused just like one that does not exist. */
function planSearch(location: Location, actor: Actor, search: Search): Plan {
  const columns = columnsFor(location.settings, actor);
  function named(field: string, key: string): Column {
    const column = findColumn(columns, key);
    if (!column)
      throw invalidFields([{ field, message: `names '${key}', which is not a column of this location` }], 'query');
    return column;
  }
  const keys = [search.query_columns ?? []]
    .flat()
    .flatMap((list) => (findColumn(columns, list) ? list : list.split(',')));
  const wanted = keys.filter((key) => key.trim()).map((key) => named('query_columns', key.trim()));
  const descending = search.sort_order === 'desc';
  const { sort_by } = search;
  return {
    query: search.query ?? '',
    words: wordsOf(search.query ?? ''),
    searched: wanted.length ? [...new Set(wanted)] : columns.filter(({ searchable }) => searchable),
    sortKey: sort_by
      ? ['id', 'revision'].includes(sort_by)
        ? sort_by
        : named('sort_by', sort_by).key
      : descending
        ? 'id'
        : null,
    descending,
  };
}

export function createSearcher(db: Database): Searcher {
  const held = new LRUCache<string, Index>({
    max: 5000,
    maxSize: HELD_BYTES,
    ttl: HELD_MILLISECONDS,
    ttlAutopurge: true,
  });
  const inTurn = takeTurns();

  async function current<Kind extends Index>(
    read: Knex,
    location: Location,
    name: unknown[],
    create: () => Kind,
  ): Promise<Kind> {
    const key = JSON.stringify([location.id, ...name]);
    const found = held.get(key) as Kind | undefined;
    const index = found && found.revision <= location.revision ? found : create();
    held.delete(key);
    await index.refresh(read, location);
    held.set(key, index, { size: Math.min(index.bytes + 1, HELD_BYTES) });
    return index;
  }

  async function idsFor(
    read: Knex,
    location: Location,
    { query, words, searched, sortKey, descending }: Plan,
  ): Promise<number[] | null> {
    const name = ['words', searched.map(({ key }) => key).sort()];
    let found = words.length
      ? (await current(read, location, name, () => createWordIndex(searched))).find(words)
      : null;
    const scanned = found
      ? (await scannedIds(read, location.id, query, searched)).filter((id) => !found?.includes(id))
      : [];
    if (found && scanned.length) found = [...found, ...scanned].sort((a, b) => a - b);
    if (sortKey === null || found?.length === 0) return found;
    const sorted = (await current(read, location, ['sort', sortKey], () => createSortIndex(sortKey))).ids(descending);
    if (!found) return sorted;
    const matches = new Uint8Array(location.last_record_id + 1);
    for (const id of found) matches[id] = 1;
    return sorted.filter((id) => matches[id]);
  }

  function run<Result>(locationId: number, plan: Plan, work: (view: View) => Promise<Result>): Promise<Result> {
    const look = (onFound?: () => void): Promise<Result> =>
      db.snapshot(async (read) => {
        const location = await readLocation(read, locationId);
        const ids = await idsFor(read, location, plan);
        onFound?.();
        return work({ read, location, ids });
      });
    if (!plan.words.length && plan.sortKey === null) return look();
    // The snapshot begins within the turn, so it is never older than the indexes. The turn ends once the ids are found.
    return new Promise((resolve, reject) => {
      void inTurn(
        locationId,
        () => new Promise<void>((endTurn) => void look(endTurn).then(resolve, reject).finally(endTurn)),
      );
    });
  }

  return {
    view: (location, actor, search, work) => run(location.id, planSearch(location, actor, search), work),
    page(location, actor, { limit, offset, ...search }) {
      const plan = planSearch(location, actor, search);
      if (!plan.words.length && offset > SHALLOW_OFFSET) plan.sortKey ??= 'id';
      return run(location.id, plan, async ({ read, location: { id, record_count }, ids }) =>
        ids
          ? { data: await findRecords(read, id, ids.slice(offset, offset + limit)), total: ids.length }
          : { data: await read(recordTable(id)).orderBy('id').limit(limit).offset(offset), total: record_count },
      );
    },
  };
}
