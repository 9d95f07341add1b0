// A location, and what people do to it between files.
import assert from 'node:assert/strict';
import ExcelJS from 'exceljs';
import { applied, csv, previewed, stock } from './importing.js';

export const manifest = (...rows) => csv('SKU,Description,Qty,Unit Cost,Retail', ...rows);

export async function openLoad(api, first) {
  const id = await api.newLocation();
  const find = async (sku) => (await api.records(id)).find((record) => record.sku === sku);
  const load = {
    id,
    find,
    apply: (content, options) => applied(api, id, content, options),
    preview: (content, options) => previewed(api, id, content, options),
    revise: (content, options) => applied(api, id, content, { mode: 'revise', ...options }),
    has: (...fields) => stock(api, id, ...fields),
    add: (record) => api.post(`/api/inventory/${id}`, record),
    edit: async (sku, changes) => api.patch(`/api/inventory/${id}/${(await find(sku)).id}`, changes),
    remove: async (sku) => api.delete(`/api/inventory/${id}/${(await find(sku)).id}`),
    substitute: async (sku, code, units) =>
      api.post(`/api/inventory/${id}/${(await find(sku)).id}/substitutes`, { code, units }),
    sell: (code, quantity) => api.post(`/api/pos/${id}/sales`, { lines: [{ code, quantity }] }),
    count: (code, quantity) => api.post(`/api/pos/${id}/counts`, { code, quantity, mode: 'set' }),
    latest: async () => (await api.get(`/api/history/${id}?limit=1`)).data[0].id,
    undo: (changeset, on_conflict) =>
      api.request('POST', `/api/history/${id}/${changeset}/undo`, on_conflict && { on_conflict }),
    export: async (format = 'xlsx') =>
      (await api.request('GET', `/api/inventory/${id}/download?format=${format}`)).bytes,
    /** Previews a file, and gives the way to apply that very upload. */
    async look(content, options) {
      const { id: sheet } = (await api.upload(content)).body;
      const preview = await api.post(`/api/sheets/${sheet}/preview`, { location_id: id, ...options });
      const apply = (body = { preview_id: preview.import_id }) =>
        api.request('POST', `/api/sheets/${sheet}/apply`, { location_id: id, ...body });
      return { preview, apply };
    },
  };
  if (first) await load.apply(first);
  return load;
}

/** The exported workbook as a spreadsheet program saves it after typing: `{A1: {Price: 9}}` by SKU. A new SKU gets a row. */
export async function typedInto(bytes, edits) {
  const book = await new ExcelJS.Workbook().xlsx.load(bytes);
  const [sheet] = book.worksheets;
  const headers = sheet.getRow(1).values;
  for (const [sku, cells] of Object.entries(edits)) {
    const at = sheet.getColumn(headers.indexOf('SKU')).values.indexOf(sku);
    const row = at > 0 ? sheet.getRow(at) : sheet.addRow([]);
    for (const [header, value] of Object.entries({ SKU: sku, ...cells })) {
      assert.ok(headers.includes(header), header);
      row.getCell(headers.indexOf(header)).value = value;
    }
  }
  return Buffer.from(await book.xlsx.writeBuffer());
}

export const codes = ({ problems }) => problems.map(({ code }) => code);
