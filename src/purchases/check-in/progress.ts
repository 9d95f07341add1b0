// How far a check-in has come. Floor staff read all of this, so it is valued at retail alone.
import type { Knex } from 'knex';
import type { Ids } from '../../database/ids.js';
import { settingOf } from '../../database/locations.js';
import { toTime, type Page, type Paging } from '../../http/schemas.js';
import { barcodeKey } from '../../values/barcode.js';
import { quantityToNumber, type Quantity } from '../../values/quantity.js';
import { fold } from '../../values/text.js';
import { presentItem } from '../item.data.js';
import { isOnManifest, type Line, type Load } from '../load.js';
import { formatUnits, formatValue, largestFirst, percentOf, sumOf, valueOf } from '../sums.js';
import { CHECK_IN, type CheckIn, type CheckInProgress, type ItemsQuery, type Standing } from './check-in.data.js';
import { readTallies, type Scanned } from './tallies.js';

export interface ScanRow extends Scanned {
  id: number;
  quantity: Quantity;
  damaged: Quantity;
  actor: string;
  created_at: number;
}

/** Nine of one item do not make up for none of another. */
const arrived = ({ expected, received }: Line): Quantity => Math.min(expected, received);
export const shortBy = (line: Line): Quantity => line.expected - arrived(line);
export const overBy = (line: Line): Quantity => line.received - arrived(line);

export function unitsDone({ lines }: Load): number | null {
  return percentOf(
    sumOf(lines, arrived),
    sumOf(lines, ({ expected }) => expected),
  );
}

export function presentStanding(
  ids: Ids,
  locationId: number,
  line: Omit<Line, 'retail' | 'scanned' | 'sold'>,
): Standing {
  return {
    ...presentItem(ids, locationId, line),
    expected: quantityToNumber(line.expected),
    received: quantityToNumber(line.received),
    damaged: quantityToNumber(line.damaged),
  };
}

export function presentCheckIn(ids: Ids, locationId: number, row: ScanRow, item: Standing): CheckIn {
  return {
    id: ids.encode('check_in', row.id, locationId),
    code: row.code,
    quantity: quantityToNumber(row.quantity),
    damaged: quantityToNumber(row.damaged),
    actor: row.actor,
    created_at: toTime(row.created_at),
    item,
  };
}

async function latestScans(ids: Ids, read: Knex, { location, lines }: Load, paging: Paging): Promise<Page<CheckIn>> {
  const scans = (): Knex.QueryBuilder => read('check_ins').where({ location_id: location.id });
  const rows: ScanRow[] = await scans().orderBy('id', 'desc').limit(paging.limit).offset(paging.offset);
  const { total } = await scans().count({ total: '*' }).first();
  const { recordOf } = await readTallies(read, location.id, []);
  const scanned = new Map(
    lines.filter((line) => line.scanned).map((line) => [line.record?.id ?? barcodeKey(line.code ?? ''), line]),
  );
  const data = rows.flatMap((row) => {
    const line = scanned.get(recordOf(row) ?? barcodeKey(row.code)) ?? scanned.get(row.record_id ?? 0);
    return line ? [presentCheckIn(ids, location.id, row, presentStanding(ids, location.id, line))] : [];
  });
  return { data, total: Number(total) };
}

export async function progressOf(ids: Ids, read: Knex, load: Load, paging: Paging): Promise<CheckInProgress> {
  const { location, lines } = load;
  const closed = settingOf(location.settings, CHECK_IN);
  const listed = lines.filter(isOnManifest);
  const whole = sumOf(listed, (line) => valueOf(line.retail, line.expected));
  const part = sumOf(listed, (line) => valueOf(line.retail, arrived(line)));
  return {
    ...(await latestScans(ids, read, load, paging)),
    closed_at: toTime(closed?.closed_at ?? null),
    closed_by: closed && ids.encode('changeset', closed.revision, location.id),
    items_expected: listed.length,
    items_complete: listed.filter((line) => !shortBy(line)).length,
    units_expected: formatUnits(sumOf(lines, ({ expected }) => expected)),
    units_received: formatUnits(sumOf(lines, ({ received }) => received)),
    units_damaged: formatUnits(sumOf(lines, ({ damaged }) => damaged)),
    units_extra: formatUnits(sumOf(lines, overBy)),
    units_percent: unitsDone(load),
    retail_expected: formatValue(whole),
    retail_received: formatValue(part),
    retail_percent: percentOf(part, whole),
  };
}

/** What is awaited comes by value, so that the dearest is looked for first. */
export function listItems(ids: Ids, { location, lines }: Load, wanted: ItemsQuery): Page<Standing> {
  const { show, query, offset, limit } = wanted;
  const words = fold(query ?? '').split(/\s+/);
  const found = lines.filter((line) => {
    if (show === 'awaited' ? !shortBy(line) : show === 'received' && !line.received) return false;
    const text = query
      ? fold([line.code, line.record?.barcode, line.record?.sku, line.record?.description].join(' '))
      : '';
    return words.every((word) => text.includes(word));
  });
  const awaited = (line: Line): bigint => valueOf(line.retail, shortBy(line));
  if (show === 'awaited') found.sort((a, b) => largestFirst(awaited(a), awaited(b)));
  const data = found.slice(offset, offset + limit).map((line) => presentStanding(ids, location.id, line));
  return { data, total: found.length };
}
