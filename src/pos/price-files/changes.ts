// What a till at some revision lacks. It may also have taken any version since, as when a file arrived but the answer
// was lost. So this reads every version in history, where the change feed has only each record's last.
import type { Knex } from 'knex';
import { codesOf, type StoredRecord } from '../../inventory/index.js';
import { barcodeKey } from '../../values/barcode.js';
import { inStock } from '../stores/choose.js';
import { entriesOf, reliesOnSku, type Entry } from './entries.js';
import type { WriteLine } from './lines.js';
import type { OutputTemplate } from './price-files.data.js';
import { holdersOf, supersededSince, writtenSince } from './price-files.db.js';
import { showsStock } from './templates.js';

export interface Source {
  read: Knex;
  locationId: number;
  template: OutputTemplate;
  write: WriteLine;
  inStore: boolean;
}

export interface Changes {
  /** The records to list again. */
  ids: Set<number>;
  /** By key, the line that deletes it. Those that a listed record still has must be taken out. */
  deletions: Map<string, string>;
}

/** All that a record has been since the revision. */
interface Past {
  /** Its fingerprint, if it existed at the revision and all its versions have the same. */
  steady: string | null;
  deletions: [key: string, line: string][];
  codes: string[];
}

/** Tells a till's items apart, also among several locations. */
export function keyOf({ key }: Entry, { template, locationId }: Source): string {
  return template.line_per === 'record' ? `${locationId}.${key}` : key;
}

/** Codes count even where no line shows them, since they decide whether another record's SKU is ambiguous. In a store,
 * so does all that decides which location's record is charged, or adds to that record's stock. */
function fingerprint(record: StoredRecord, { template, write, inStore }: Source): string {
  const lines = entriesOf(record, template).map((entry) => write(entry, 'upsert'));
  const rank = inStore && [record.price, inStock({ record }), showsStock(template) && record.quantity];
  return JSON.stringify([record.barcode, record.sku, record.substitutes, lines, rank]);
}

export function deletionsOf(record: StoredRecord, source: Source): Past['deletions'] {
  return entriesOf(record, source.template).flatMap((entry) => {
    // A line that cannot be written never reached a till.
    const { text } = source.write(entry, 'delete');
    return text === undefined ? [] : [[keyOf(entry, source), text]];
  });
}

const keysOf = (record: StoredRecord): string[] => codesOf(record).map(({ key }) => key);

async function recall(source: Source, since: number): Promise<Map<number, Past>> {
  const pasts = new Map<number, Past>();
  for await (const versions of supersededSince(source.read, source.locationId, since)) {
    for (const version of versions) {
      const [past, print] = [pasts.get(version.id), fingerprint(version, source)];
      if (past?.steady === print) continue;
      pasts.set(version.id, {
        steady: version.revision <= since ? print : null,
        deletions: [...new Map([...(past?.deletions ?? []), ...deletionsOf(version, source)])],
        codes: [...new Set([...(past?.codes ?? []), ...keysOf(version)])],
      });
    }
  }
  return pasts;
}

function listAgain(record: StoredRecord, source: Source, { ids, deletions }: Changes): void {
  ids.add(record.id);
  // Its SKU may have become ambiguous, and then its line has to go.
  if (reliesOnSku(record, source.template))
    for (const [key, line] of deletionsOf(record, source)) deletions.set(key, line);
}

/** The records that have changed themselves, and every code that they have had. */
export async function ownChangesSince(source: Source, since: number): Promise<Changes & { codes: Set<string> }> {
  const { read, locationId } = source;
  const pasts = await recall(source, since);
  const changes = { ids: new Set<number>(), deletions: new Map<string, string>(), codes: new Set<string>() };
  const { deletions, codes } = changes;
  for await (const records of writtenSince(read, locationId, since)) {
    for (const record of records) {
      const steady = pasts.get(record.id)?.steady;
      if (steady && steady === fingerprint(record, source)) {
        pasts.delete(record.id);
        continue;
      }
      listAgain(record, source, changes);
      for (const key of keysOf(record)) codes.add(key);
    }
  }
  for (const past of pasts.values()) {
    for (const [key, line] of past.deletions) deletions.set(key, line);
    for (const key of past.codes) codes.add(key);
  }
  return changes;
}

export async function changesSince(source: Source, since: number): Promise<Changes> {
  const { read, locationId, template } = source;
  const { codes, ...changes } = await ownChangesSince(source, since);
  const { ids, deletions } = changes;
  if (template.line_per === 'record') return changes;

  // A code that a changed record took or gave up may be an unchanged record's SKU, whose line then comes or goes.
  for await (const holders of holdersOf(read, locationId, [...codes], ids)) {
    for (const holder of holders) if (reliesOnSku(holder, template)) listAgain(holder, source, changes);
  }
  // And a SKU that is to be deleted may be an unchanged record's barcode, which must stay.
  for await (const holders of holdersOf(read, locationId, [...deletions.keys()].map(barcodeKey), ids)) {
    for (const holder of holders)
      if (entriesOf(holder, template).some(({ key }) => deletions.has(key))) ids.add(holder.id);
  }
  return changes;
}
