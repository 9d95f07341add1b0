// How goods went in our other loads, archived ones too. A load that has never sold anything says nothing.
import type { Knex } from 'knex';
import { locationRows } from '../../database/locations.js';
import { reaches, type Actor } from '../../http/actor.js';
import { recordsInBatches } from '../../inventory/index.js';
import { barcodeKey } from '../../values/barcode.js';
import { divideRounded } from '../../values/decimal.js';
import { formatMoney } from '../../values/money.js';
import { UNIT, type Quantity } from '../../values/quantity.js';
import { textKey } from '../../values/text.js';
import { NOTHING_SOLD, soldByRecord, standingSales, type Sold } from '../ledger.db.js';
import { formatUnits, formatValue, percentOf } from '../sums.js';
import type { TrackRecord } from './valuation.data.js';

interface Went extends Sold {
  left: Quantity;
}

export interface TrackRecords {
  ofBarcode(barcode: string | null): TrackRecord;
  ofDepartment(department: string | null): TrackRecord;
}

function present(went: Went | undefined): TrackRecord {
  if (!went || went.units + went.left <= 0) return null;
  const { units, takings, left } = went;
  return {
    units_sold: formatUnits(units),
    takings: formatMoney(takings),
    average_price: units > 0 ? formatValue(divideRounded(takings * BigInt(UNIT * UNIT), BigInt(units))) : null,
    sell_through_percent: percentOf(Math.max(0, units), Math.max(0, units) + left),
  };
}

function add(all: Map<string, Went>, key: string, { units, takings }: Sold, left: Quantity): void {
  const went = all.get(key) ?? { ...NOTHING_SOLD, left: 0 };
  all.set(key, { units: went.units + units, takings: went.takings + takings, left: went.left + left });
}

export async function readTrackRecords(
  read: Knex,
  actor: Actor,
  offerId: number,
  barcodes: (string | null)[],
): Promise<TrackRecords> {
  const wanted = new Set(barcodes.map((barcode) => barcode && barcodeKey(barcode)));
  const selling: number[] = await locationRows(read)
    .whereNot('id', offerId)
    .whereExists(standingSales(read).whereRaw('sales.location_id = locations.id').select('sales.id'))
    .pluck('id');
  const [byBarcode, byDepartment] = [new Map<string, Went>(), new Map<string, Went>()];
  for (const id of selling.filter((each) => reaches(actor, each))) {
    const sales = await soldByRecord(read, id);
    for await (const records of recordsInBatches(read, id, ['barcode', 'department', 'quantity'])) {
      for (const { id: recordId, barcode, department, quantity } of records) {
        const [sold, left] = [sales.get(recordId) ?? NOTHING_SOLD, Math.max(0, quantity ?? 0)];
        const key = barcode && barcodeKey(barcode);
        if (key && wanted.has(key)) add(byBarcode, key, sold, left);
        if (department) add(byDepartment, textKey(department), sold, left);
      }
    }
  }
  return {
    ofBarcode: (barcode) => (barcode ? present(byBarcode.get(barcodeKey(barcode))) : null),
    ofDepartment: (department) => (department ? present(byDepartment.get(textKey(department))) : null),
  };
}
