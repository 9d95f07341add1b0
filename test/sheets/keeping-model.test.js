// Files in every mode, exports, edits, sales, counts, undo and redo, in any order. The model knows only what a clerk
// would: what has been sold since anyone last said how many there are, and what each changeset did to the stock.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { useService } from '../support/service.js';
import { manifest, openLoad, typedInto } from './keeping.support.js';

const SKUS = ['A1', 'B2', 'C3'];
const SHOWN = ['description', 'quantity', 'cost', 'retail', 'price'];
const RUNS = Number(process.env.MODEL_RUNS ?? 5);

const sku = fc.constantFrom(...SKUS);
const units = fc.integer({ min: 1, max: 4 });
const amount = fc.constantFrom('18.00', '20.00', '25.00');
const name = fc.constantFrom('red', 'blue');
const step = (kind, fields = {}) => fc.record({ kind: fc.constant(kind), ...fields });
const sale = step('sell', { sku, units });
const edit = step('edit', { sku, field: fc.constantFrom('retail', 'price', 'description'), amount });
const count = step('count', { sku, quantity: fc.integer({ min: 1, max: 14 }) });
const settling = {
  on_conflict: fc.constantFrom('keep_ours', 'take_theirs'),
  meanwhile: fc.array(fc.oneof(sale, sale, edit, count), { maxLength: 2 }),
};
const row = fc.record({
  sku,
  name,
  quantity: fc.constantFrom(8, 10, 12),
  cost: fc.constantFrom('4.00', '5.50'),
  amount,
});
const file = step('file', {
  mode: fc.constantFrom('revise', 'revise', 'update', 'receive', 'replace'),
  rows: fc.uniqueArray(row, { minLength: 1, selector: (each) => each.sku }),
  ...settling,
});
const comeBack = step('comeBack', {
  mode: fc.constantFrom('update', 'revise'),
  typed: fc.option(
    fc.record({ sku, header: fc.constantFrom('Price', 'Retail', 'Quantity'), value: fc.constantFrom(11, 13) }),
  ),
  ...settling,
});
const undo = step('undo', { back: fc.nat(4) });
const anyStep = fc.oneof(
  file,
  file,
  sale,
  sale,
  edit,
  count,
  step('exportNow', { format: fc.constantFrom('xlsx', 'xlsx', 'csv') }),
  comeBack,
  undo,
  undo,
  step('remove', { sku }),
);

async function run(api, steps) {
  const load = await openLoad(api, manifest(...SKUS.map((code) => `${code},${code} red,10,4.00,20.00`)));
  const shelf = async () => new Map((await api.records(load.id)).map((record) => [record.sku, record]));
  const values = (records) => [...records].map(([code, record]) => [code, ...SHOWN.map((field) => record[field])]);
  const moved = (before, after, code) => (after.get(code)?.quantity ?? 0) - (before.get(code)?.quantity ?? 0);
  /** By record: the sales that no count and no warned update has made an end of. */
  const sales = new Map();
  const changesets = [];
  let exported = { format: 'xlsx', bytes: await load.export(), shelf: await shelf() };
  let now = await shelf();

  async function take(next) {
    if (next.sku && !now.has(next.sku)) return;
    const [before, last] = [now, await load.latest()];
    await STEPS[next.kind](next);
    now = await shelf();
    const id = await load.latest();
    if (id !== last && !changesets.some((each) => each.id === id)) {
      changesets.push({ id, moves: new Map(SKUS.map((code) => [code, moved(next.from ?? before, now, code)])) });
    }
  }

  /** Previews, lets other things happen, and applies. Null if that was refused. */
  async function importAsShown(next, content, { setsStock }) {
    const { mode, on_conflict, meanwhile } = next;
    const shownOn = now;
    const { preview, apply } = await load.look(content, { mode, on_conflict, force: true, on_cost_change: 'average' });
    for (const other of meanwhile) await take(other);
    const before = (next.from = now);
    const { status, body } = await apply();
    const after = await shelf();
    if (status === 409) {
      assert.ok(
        meanwhile.some(({ kind }) => kind !== 'sell'),
        'sales made a preview stale',
      );
      assert.deepEqual([body.code, values(after)], ['preview_stale', values(before)]);
      return null;
    }
    assert.equal(status, 200);
    for (const code of SKUS) {
      const change = preview.changes.find((each) => each.sku === code);
      const [old, record] = [before.get(code), after.get(code)];
      assert.equal(!!record, change ? change.action !== 'removed' : !!old, `${code} is there or not, as was shown`);
      if (!record) continue;
      for (const field of SHOWN) {
        const shown = change?.fields.find((each) => each.field === field);
        const moving = shown && old && field === 'quantity' && !setsStock;
        const expected = moving
          ? old.quantity + shown.after - shown.before
          : shown
            ? shown.after
            : (old?.[field] ?? null);
        assert.equal(record[field], expected, `${code}'s ${field} is as was shown`);
      }
      if (!setsStock || !old || !moved(before, after, code)) continue;
      const at = change.row;
      const warned = body.problems.some(
        ({ row, code }) => row === at && /^(overwrites_later_changes|revision_conflict)$/.test(code),
      );
      assert.ok(warned || !sales.get(old.id)?.size, `a sale of ${code} was reversed without a warning`);
      sales.delete(old.id);
    }
    return { before, after, shownOn, preview };
  }

  /** A way of importing keeps sales if one more sale changes nothing in how far it moves the stock. */
  async function assertBlindToSales(content, options) {
    const moves = async () => {
      const { changes } = await load.preview(content, { force: true, ...options });
      const updated = changes.filter(({ action }) => action === 'updated');
      return updated.flatMap(({ sku: code, fields }) =>
        fields.flatMap(({ field, before, after }) => (field === 'quantity' ? [[code, after - before]] : [])),
      );
    };
    const without = await moves();
    for (const [code] of without) await take({ kind: 'sell', sku: code, units: 1 });
    if (without.length) assert.deepEqual(await moves(), without);
  }

  const STEPS = {
    async sell({ sku: code, units: quantity }) {
      await load.sell(code, quantity);
      const { id } = now.get(code);
      sales.set(id, (sales.get(id) ?? new Set()).add(await load.latest()));
    },
    edit: ({ sku: code, field, amount: value }) =>
      load.edit(code, { [field]: field === 'description' ? `${code} ours` : value }),
    remove: ({ sku: code }) => load.remove(code),
    async count({ sku: code, quantity }) {
      await load.count(code, quantity);
      sales.delete(now.get(code).id);
    },
    async exportNow({ format }) {
      exported = { format, bytes: await load.export(format), shelf: now };
    },
    async file(next) {
      const { mode, on_conflict, rows } = next;
      const content = manifest(
        ...rows.map((it) => `${it.sku},${it.sku} ${it.name},${it.quantity},${it.cost},${it.amount}`),
      );
      const setsStock = mode === 'update' || mode === 'replace';
      if (!setsStock) await assertBlindToSales(content, { mode, on_conflict });
      const done = await importAsShown(next, content, { setsStock });
      if (!done) return;
      // An update that agrees with the stock reverses nothing, and says how many there are.
      for (const { sku: code, quantity } of setsStock ? rows : []) {
        if (done.after.get(code).quantity === quantity) sales.delete(done.after.get(code).id);
      }
      const again = await load.revise(content);
      assert.deepEqual([again.changeset_id, values(await shelf())], [null, values(done.after)], 'the same file again');
    },
    async comeBack(next) {
      const { mode, on_conflict } = next;
      if (!exported.shelf.size) return;
      if (exported.format === 'csv') return importAsShown(next, exported.bytes, { setsStock: true });
      const typed = exported.shelf.has(next.typed?.sku) ? next.typed : null;
      const content = typed
        ? await typedInto(exported.bytes, { [typed.sku]: { [typed.header]: typed.value } })
        : exported.bytes;
      await assertBlindToSales(content, { mode, on_conflict });
      const done = await importAsShown(next, content, { setsStock: false });
      if (!done) return;
      const untyped = (records) => values(records).filter(([code]) => code !== typed?.sku);
      if (on_conflict === 'keep_ours')
        assert.deepEqual(untyped(done.after), untyped(done.before), 'rows that nobody edited');
      await load.apply(content);
      assert.deepEqual(values(await shelf()), values(done.after), 'the same export again');
    },
    /** Of an undo, this is the redo. */
    async undo({ back }) {
      const changeset = changesets.at(-1 - back);
      if (!changeset) return;
      const { status } = await load.undo(changeset.id, 'keep_later');
      assert.ok([201, 409].includes(status), `undo answered ${status}`);
      const after = await shelf();
      for (const [code, { id }] of now) {
        if (!after.has(code)) continue;
        const move = moved(now, after, code);
        assert.ok(
          move === 0 || move === -changeset.moves.get(code),
          `an undo moved ${code} by ${move}, which was not its own`,
        );
        if (status === 201) sales.get(id)?.delete(changeset.id);
      }
    },
  };

  for (const next of steps) await take({ ...next });
}

describe('files, exports, edits, sales, counts and undo in any order', function () {
  this.timeout(RUNS * 120_000);
  const api = useService();

  it('never reverse a sale in silence, write what was previewed, and change nothing the second time', () =>
    fc.assert(
      fc.asyncProperty(fc.array(anyStep, { minLength: 20, maxLength: 20 }), (steps) => run(api, steps)),
      { seed: Number(process.env.MODEL_SEED ?? 14), numRuns: RUNS, endOnFailure: true },
    ));
});
