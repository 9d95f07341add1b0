// A store after a season on release 1, made by running release 1.
import assert from 'node:assert/strict';
import { checkDigit } from '../../dist/values/barcode.js';

export const LOADS = 50;
export const RECORDS_A_LOAD = 4000;
export const RECEIPTS_A_LOAD = 200;

function barcodeOf(load, item) {
  const digits = String(7_123_000_000 + load * RECORDS_A_LOAD + item).padStart(11, '0');
  return digits + checkDigit(digits);
}

/** Each edition raises the retail of a quarter of the items. */
function manifest(load, edition, items = RECORDS_A_LOAD) {
  const rows = Array.from({ length: items }, (_, item) => {
    const retail = `${5 + (item % 90) + (item % 4 === edition - 1 ? 1 : 0)}.99`;
    const names = [barcodeOf(load, item), `K${load}-${item}`, `Item ${item} of load ${load}`, `Dept ${item % 12}`];
    return [...names, 20 + (item % 30), `${1 + (item % 4)}.25`, retail, `A-${item % 26}`].join();
  });
  return `UPC,SKU,Description,Department,Qty,Cost,Retail,Pallet\n${rows.join('\n')}\n`;
}

async function fillLoad(api, load) {
  const id = await api.newLocation([], { name: `Load ${load}` });
  const apply = async (file, options) => assert.equal((await api.importFile(id, file, options)).status, 200);
  await api.put(`/api/pricing/${id}/rules`, { rules: [{ percent_off: 40, ending: '0.99' }] });
  await apply(manifest(load, 0));
  await apply(manifest(load, 1));
  let units = 0;
  for (let receipt = 0; receipt < RECEIPTS_A_LOAD; receipt++) {
    if (receipt === RECEIPTS_A_LOAD / 2) await apply(manifest(load, 2, RECORDS_A_LOAD / 2), { mode: 'receive' });
    const lines = [1, 2, 3].map((quantity) => ({ code: barcodeOf(load, (receipt * 7 + quantity) % 900), quantity }));
    await api.post(`/api/pos/${id}/sales`, { lines });
    units += 6;
  }
  return { id, units };
}

/** Fills the store. Answers with the units that each load sold, and with what the API says of it. */
export async function fill(api) {
  const loads = [];
  const answers = {};
  const note = async (path) => (answers[path] = await api.get(path));
  for (let load = 0; load < LOADS; load++) {
    const { id, units } = await fillLoad(api, load);
    loads.push({ id, units });
    const [record] = (await note(`/api/inventory/${id}?limit=100&offset=1`)).data;
    await note(`/api/history/${id}/records/${record.id}`);
    await note(`/api/history/${id}?limit=1000`);
    await note(`/api/pos/${id}/lookup/${record.barcode}?at=${new Date().toISOString()}`);
  }
  await note('/api/list');
  return { loads, answers };
}
