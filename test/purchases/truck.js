// A small truck whose figures can be checked in the head: 400.00 at retail.
import assert from 'node:assert/strict';

export const [PAN, MUG, RAKE, STRANGER] = ['071234005673', '071234006045', '071234006410', '086392041012'];
export const ROWS = [
  `${PAN},Frying pan,Home,10,11.00,20.00`,
  `${MUG},Mug,Home,8,3.00,5.00`,
  `${RAKE},Rake,Garden,4,25.00,40.00`,
];
const HEADERS = 'UPC,Description,Department,Qty,Unit Cost,Unit Retail';

export async function importRows(api, id, rows, options = {}, headers = HEADERS) {
  const reply = await api.importFile(id, [headers, ...rows].join('\n'), options);
  assert.ok(reply.status < 300, reply.text);
  return reply.body;
}

/** The load's id, its routes' root, and ways to act on it. */
export async function newTruck(api, rows = ROWS, fields = {}) {
  const id = await api.newLocation([], fields);
  if (rows.length) await importRows(api, id, rows);
  const path = `/api/purchases/${id}`;
  return {
    id,
    path,
    column: async (field) => (await api.records(id)).map((record) => record[field]),
    pay: (price_paid, freight) => api.put(path, { price_paid, freight }),
    scan: (code, quantity, damaged) => api.post(`${path}/check-ins`, { code, quantity, damaged }),
    sell: (code, quantity, more = {}) => api.post(`/api/pos/${id}/sales`, { lines: [{ code, quantity }], ...more }),
    undo: ({ changeset_id }, body = {}) => api.post(`/api/history/${id}/${changeset_id}/undo`, body),
  };
}

export const pick = (object, ...names) => names.map((name) => object[name]);
