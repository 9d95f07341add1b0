// What a scan does within a location.
import { api, ask, isRefusal, patience, type Schema } from '../api/client.js';
import { number } from '../format/numbers.js';
import { untilAnswered } from './persist.js';
import type { Outcome, Work } from './scans.js';

export type CountMode = NonNullable<Schema<'NewCount'>['mode']>;

/** A basket of one, because it takes any text as a code and answers calmly when nothing matches. */
export async function lookUp(location_id: string, code: string): Promise<Outcome> {
  const body = { lines: [{ code }] };
  const { lines } = await ask(
    api.POST('/api/pos/{location_id}/basket', { params: { path: { location_id } }, body, signal: patience() }),
  );
  const [line] = lines;
  if (line?.record) return { state: 'found', matches: [{ record: line.record, units: line.units ?? 1 }] };
  if (line?.status !== 'ambiguous') return { state: 'missing' };
  return { state: 'failed', note: 'Several items share this SKU. Scan the barcode instead.' };
}

/** A count is never dropped for a weak signal: it is sent again, under the same key, until the service answers. */
export function counting(location_id: string, mode: CountMode, quantity: string): Work {
  return async ({ id, code }, tell) => {
    const params = { path: { location_id }, header: { 'Idempotency-Key': id } };
    const send = (): Promise<Schema<'Count'>> =>
      ask(api.POST('/api/pos/{location_id}/counts', { params, body: { code, mode, quantity }, signal: patience() }));
    try {
      const count = await untilAnswered(send, () => tell('No connection. This count is kept and will be sent.'));
      const { record, units, outcome, previous_quantity } = count;
      const now = outcome === 'removed' ? '0, and the item is deleted' : number(record.quantity);
      const note =
        outcome === 'added' ? `New item, counted ${now}` : `Counted: ${number(previous_quantity ?? 0)} → ${now}`;
      return { state: 'found', matches: [{ record, units }], note };
    } catch (error) {
      if (isRefusal(error, 404)) return { state: 'missing', note: 'Nothing was counted.' };
      throw error;
    }
  };
}
