// The part of a stored data set that sells from many loads: a purchase, a store and their ledger.
import assert from 'node:assert/strict';

const [KETTLE, SOAP, RAKE, STRANGER] = ['071234008261', '071234006045', '071234006410', '071234009749'];
const manifest = (kettles, rakes) => `UPC,Item #,Description,Department,Qty,Unit Cost,Unit Retail,Condition
${KETTLE},K-1,Kettle,Grocery,${kettles},6.24,24.96,New
${SOAP},S-1,Soap,Grocery,30,0.10,3/1.00,New
${RAKE},R-1,Leaf rake,Garden,${rakes},5.00,20.00,Damaged
,L-1,Lamp with no barcode,Home,2,7.00,32.00,New
`;
const RULES = [
  { when: { extra: { Condition: 'Damaged' } }, fixed_price: '2.00' },
  { when: { min_age_days: 36_500 }, percent_off: 90 },
  { percent_off: 40, ending: '0.99', ending_tolerance_percent: 10 },
];

async function buyTruck(api) {
  const id = await api.newLocation([], { name: 'Truck', on_sale: false });
  const [list, purchase] = [`/api/inventory/${id}`, `/api/purchases/${id}`];
  assert.equal((await api.importFile(id, manifest(9, 4))).body.counts.added, 4);
  await api.put(purchase, { price_paid: '100', freight: '12.50' });
  for (const scan of [{ code: KETTLE, quantity: 8, damaged: 1 }, { code: STRANGER }]) {
    await api.post(`${purchase}/check-ins`, scan);
  }
  await api.post(`${purchase}/close`, { unscanned: 'as_stated' });
  await api.post(`${list}/store-codes`, {});
  const [kettle, soap, rake] = await api.records(id);
  const changes = [
    { id: soap.id, multi_buy: { quantity: 4, price: '1.00' } },
    { id: rake.id, sku: 'R-2' },
  ];
  await api.patch(list, { changes });
  assert.equal((await api.importFile(id, manifest(12, 5), { mode: 'revise' })).status, 200);
  await api.patch(`/api/list/${id}`, { on_sale: true });
  await api.post(`/api/labels/${id}`, { format: 'zpl', items: [{ record_id: kettle.id }] });
  await api.post(`/api/labels/${id}`, { format: 'zpl', changed_since: 0, skip_unpriced: true });
  const period = { starts_at: '2099-06-01', when: { record_ids: [kettle.id] } };
  await api.post(`/api/pricing/${id}/promotions`, { name: 'Kettle day', fixed_price: '5.00', ...period });
  return id;
}

/** Answers with its locations, and the further paths whose answers do not depend on the day. */
export async function fillStore(api) {
  await api.post('/api/departments', { name: 'Grocery', number: '14', tax_class: 'Food (2%)' });
  await api.put('/api/pricing/house-rules', { rules: RULES });
  const truck = await buyTruck(api);
  const other = await api.newLocation([{ barcode: KETTLE, quantity: 5, retail: '30' }], { name: 'Other kettles' });
  const offer = await api.newLocation([{ sku: 'O-1', retail: '9' }], { name: 'Offer', on_sale: false });
  const { id } = await api.post('/api/stores', { name: 'Main', location_ids: [truck, other], on_clash: 'oldest' });
  await api.post('/api/keys', { name: 'Till 1', role: 'pos', location_ids: [id] });
  const target = { name: 'Front tills', protocol: 'ftp', host: '127.0.0.1', username: 'prices', enabled: false };
  await api.post('/api/delivery/targets', { ...target, location_id: id });

  const till = `/api/pos/${id}`;
  const { cursor } = await api.get(`${till}/changes`);
  const lines = [
    { code: KETTLE, quantity: 2, price: '14.00' },
    { code: SOAP, quantity: 4 },
    { code: '4011', price: '0.59' },
  ];
  const sale = await api.post(`${till}/sales`, { lines, on_unknown: 'keep' }, { 'idempotency-key': 'receipt-2' });
  await api.post(`${till}/sales`, { lines: [{ code: KETTLE, quantity: -1 }], return_of: sale.receipt_id });
  const voided = await api.post(`/api/pos/${truck}/sales`, { lines: [{ code: RAKE }] });
  await api.post(`/api/history/${truck}/${voided.changeset_id}/undo`, {});

  const paths = [
    ...['/api/stores', `/api/stores/${id}/clashes`, '/api/pricing/house-rules', '/api/delivery/targets'],
    ...[`lookup/${KETTLE}`, `lookup/${SOAP}`, 'unknown-lines', `changes?cursor=${cursor}`].map((at) => `${till}/${at}`),
    ...['', '/check-ins', '/discrepancies'].map((at) => `/api/purchases/${truck}${at}`),
    `/api/reports/${id}/sales?group_by=record`,
  ];
  return { locations: [truck, other, offer], paths };
}
