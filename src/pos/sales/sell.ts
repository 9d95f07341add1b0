import { randomBytes } from 'node:crypto';
import { commitAll, hasChanged, type Author, type Change } from '../../database/commit.js';
import type { Database, Transaction } from '../../database/database.data.js';
import { formatMoney } from '../../values/money.js';
import { Problem } from '../../values/problem.js';
import { quantityToNumber, UNIT } from '../../values/quantity.js';
import type { Guard } from '../idempotency/once.js';
import type { Meaning } from '../lookup/match.js';
import { openShelves, type Outlet, type Shelves } from '../lookup/outlet.js';
import { grandTotal } from '../lookup/totals.js';
import { ledgerRows, ROWS_PER_INSERT, type Heading } from './ledger.js';
import { matchLines, sellLines, type SoldLine } from './lines.js';
import type { NewSale, Sale } from './sales.data.js';
import { trackStock, type Stock } from './stock.js';

const MOST_TRIES = 8;

/** A sale in the making: every location that has one of its codes is locked. */
export interface Selling {
  db: Database;
  trx: Transaction;
  changes: Map<number, Change>;
  shelves: Shelves;
  meanings: Meaning[];
}

const locationsOf = (meanings: Meaning[]): number[] =>
  meanings.flatMap(({ holders }) => holders.map(({ locationId }) => locationId));

/**
 * Runs the work in one transaction over the locations that have these codes. Which those are is known only after a look,
 * so if that has changed by the time they are locked, it looks again.
 */
export async function withHolders<Result>(
  db: Database,
  outlet: Outlet,
  author: Author,
  codes: string[],
  work: (selling: Selling) => Promise<Result>,
): Promise<Result> {
  const look = (): Promise<number[]> =>
    db.snapshot(async (read) => locationsOf(await (await openShelves(read, outlet)).resolve(codes)));
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const locationIds = outlet.kind === 'store' ? await look() : [outlet.id];
    const done = await commitAll(db, locationIds, author, 'sale', async (changes, trx) => {
      const shelves = await openShelves(trx, outlet);
      const meanings = await shelves.resolve(codes);
      if (!locationsOf(meanings).every((id) => changes.has(id))) return null;
      return { result: await work({ db, trx, changes, shelves, meanings }) };
    }).catch((error: unknown) => {
      const hasLeft = error instanceof Problem && ['location_archived', 'location_not_found'].includes(error.code);
      if (outlet.kind === 'store' && hasLeft) return null;
      throw error;
    });
    if (done) return done.result;
  }
  throw new Problem(503, 'database_busy', "The store's locations keep changing. Nothing was sold. Try again.");
}

/** Takes the lines out of stock and enters them in the ledger. */
export async function enter(
  { db, trx, changes, shelves, meanings }: Selling,
  heading: Heading,
  sale: NewSale,
  firstLine = 0,
): Promise<{ sold: SoldLine[]; stock: Stock }> {
  const stock = trackStock();
  const sold = await sellLines(
    trx,
    await matchLines(trx, shelves, meanings, sale),
    stock,
    db.shop.coin,
    sale.return_of,
  );
  await stock.write(changes);
  const rows = sold.flatMap((line, index) => ledgerRows(heading, line, firstLine + index, changes, db.shop.coin));
  for (let start = 0; start < rows.length; start += ROWS_PER_INSERT) {
    await trx('sales').insert(rows.slice(start, start + ROWS_PER_INSERT));
  }
  return { sold, stock };
}

function presentLine(
  { db: { ids }, shelves }: Selling,
  { line, parts, price, total }: SoldLine,
  stock: Stock,
): Sale['lines'][number] {
  const held = parts[0]?.held;
  return {
    code: line.code,
    quantity: quantityToNumber(line.quantity),
    record_id: held ? ids.encode('record', held.record.id, held.locationId) : null,
    ...(held && shelves.store && { location_id: ids.encode('location', held.locationId) }),
    units: quantityToNumber(held?.units ?? UNIT),
    price: formatMoney(price),
    total: formatMoney(total),
    stock: held ? quantityToNumber(stock.of(held)) : null,
    below_zero: parts.some((part) => stock.of(part.held) < 0),
  };
}

async function sellLocked(selling: Selling, outlet: Outlet, till: string, sale: NewSale): Promise<Sale> {
  const { ids } = selling.db;
  const heading = {
    receipt: randomBytes(10).toString('hex'),
    sold_at: sale.at ?? Date.now(),
    till,
    store_id: outlet.kind === 'store' ? outlet.id : null,
    location_id: outlet.kind === 'location' ? outlet.id : null,
    return_of: sale.return_of ?? null,
  };
  const { sold, stock } = await enter(selling, heading, sale);
  const changesets = [...selling.changes.values()].filter(hasChanged).map(({ location, revision }) => ({
    location_id: ids.encode('location', location.id),
    changeset_id: ids.encode('changeset', revision, location.id),
  }));
  const lines = sold.map((line) => presentLine(selling, line, stock));
  return {
    receipt_id: heading.receipt,
    changeset_id: changesets.length === 1 ? (changesets[0]?.changeset_id ?? null) : null,
    ...(outlet.kind === 'store' && { changesets }),
    lines,
    total: grandTotal(sold.map(({ total }) => total)),
    below_zero: lines.some(({ below_zero }) => below_zero),
  };
}

/** Takes a whole receipt out of stock, or none of it. Stock may go below zero: the sale did happen. */
export function sell(db: Database, outlet: Outlet, till: Author, sale: NewSale, guard: Guard<Sale>): Promise<Sale> {
  const codes = sale.lines.map(({ code }) => code);
  return withHolders(db, outlet, till, codes, (selling) =>
    guard(selling.trx, () => sellLocked(selling, outlet, till.name, sale)),
  );
}
