// What a staged file would change. Preview and apply both go through here, so that they cannot disagree.
import type { Bulk } from '../../database/bulk.js';
import type { Location } from '../../database/locations.js';
import { MAX_QUANTITY } from '../../values/quantity.js';
import { storedStatement } from '../../values/statement.js';
import { deriverFor, type Derive } from '../derive.js';
import type { StoredRecord } from '../record.js';
import { combine, itemInUnits, type Combining } from './combine.js';
import { withoutRow } from './line.js';
import { matchItems, NEW, REJECTED } from './match.js';
import type { MergeCounts, MergeRules, Observer, Outcome, Reject, Remark, Staged, Version } from './merge.data.js';
import { loadLines, loadRecords } from './merge.db.js';
import { overlay, priceRemarks, sameGiven } from './overlay.js';
import { restate } from './restate.js';
import type { Stage } from './stage.js';
import { surveyRecords } from './survey.js';

const BATCH = 1000;
const BATCH_BYTES = 4_000_000;
/** A record must fit in one of MySQL's packets. */
const MAX_EXTRA_CHARACTERS = 1_000_000;

export interface Merge {
  stage: Stage;
  rules: MergeRules;
  observer: Observer;
}

/** Takes each batch of outcomes, with the number of the first staged item behind each. */
export type Take = (outcomes: Outcome[], indexes: number[]) => Promise<void>;

/** Links each item to the next that is about the same record, and marks those that follow another. */
function chain({ leaders }: Stage, targets: Int32Array): { next: Int32Array; follows: Uint8Array } {
  const next = new Int32Array(leaders.length);
  const follows = new Uint8Array(leaders.length);
  const lastByLeader = new Int32Array(leaders.length);
  const lastByRecord = new Int32Array(targets.reduce((most, id) => Math.max(most, id), 0) + 1);
  for (let index = 0; index < leaders.length; index++) {
    const target = targets[index] as number;
    if (target === REJECTED) continue;
    const [lasts, key] = target === NEW ? [lastByLeader, leaders[index] as number] : [lastByRecord, target];
    const last = (lasts[key] as number) - 1;
    if (last >= 0) [next[last], follows[index]] = [index, 1];
    lasts[key] = index + 1;
  }
  return { next, follows };
}

function misfit({ quantity, extra }: Version): Omit<Remark, 'row'> | null {
  if (quantity !== null && Math.abs(quantity) > MAX_QUANTITY) {
    const message = "the item's quantities add up to a billion or more. Correct them.";
    return { field: 'quantity', code: 'quantity_too_large', message };
  }
  if (extra === null || extra.length <= MAX_EXTRA_CHARACTERS) return null;
  const message = "the item's extra columns hold more than a million characters. Remove the longest of them.";
  return { field: null, code: 'row_too_large', message };
}

interface Deciding extends Merge {
  derive: Derive;
  counts: MergeCounts;
  reject: Reject;
}

function decide(deciding: Deciding, before: StoredRecord | null, item: Staged, rows: number[] | null): Outcome | null {
  const { rules, observer, counts } = deciding;
  const after = overlay(before, item, rules.mode);
  const fault = misfit(after);
  if (fault) {
    for (const row of rows ?? [item.row]) deciding.reject({ row, ...fault });
    return null;
  }
  if (rows && rows.length > 1) {
    counts.merged += rows.length - 1;
    observer.repeated(rows, item);
  }
  const statement = before ? restate(before, item, rules.mode) : undefined;
  if (statement) after.stated = storedStatement(statement, after);
  if (before && sameGiven(before, after)) {
    counts.unchanged++;
    return { row: item.row, before, after: before, statement, flags: [] };
  }
  Object.assign(after, deciding.derive(before ? { ...after, id: before.id, added_at: before.added_at } : after));
  counts[before ? 'updated' : 'added']++;
  const remarks = priceRemarks(item.row, before, after);
  for (const remark of remarks) observer.warn(remark);
  return { row: item.row, before, after, statement, flags: remarks.map(({ code }) => code) };
}

/** A null location is one that does not exist yet. */
export async function diff(bulk: Bulk, location: Location | null, merge: Merge, take?: Take): Promise<MergeCounts> {
  const { stage, rules, observer } = merge;
  const counts: MergeCounts = { added: 0, updated: 0, unchanged: 0, removed: 0, merged: 0, rejected: 0 };
  const warn = (remark: Remark): void => observer.warn(remark);
  const reject: Reject = (remark) => {
    counts.rejected++;
    observer.reject(remark);
  };
  const load = async (ids: number[]): Promise<StoredRecord[]> => (location ? loadRecords(bulk, location.id, ids) : []);
  const replacing = rules.mode === 'replace';
  const survey = await surveyRecords(bulk, location?.id ?? null, stage, replacing, () => observer.progress(0));
  const matching = { stage, survey, lastId: location?.last_record_id ?? 0, mode: rules.mode, load, warn, reject };
  const { targets, claims, doubted } = await matchItems(matching);
  const { next, follows } = chain(stage, targets);
  const removed = survey.removable.filter((id) => !claims[id] && !doubted.has(id));

  const combining: Combining = { stage, units: survey.units, policy: rules.on_duplicate, warn, reject };
  const deciding: Deciding = { ...merge, derive: deriverFor(location?.settings ?? {}, stage.shop), counts, reject };
  function outcomeAt(index: number, before: StoredRecord | null): Outcome | null {
    if (!next[index]) return decide(deciding, before, itemInUnits(combining, index), null);
    const members = [index];
    for (let member = index; next[member];) members.push((member = next[member] as number));
    const { item, rows } = combine(combining, members);
    return decide(deciding, before, item, rows);
  }

  const idsOf = (indexes: number[]): number[] =>
    indexes.map((index) => targets[index] as number).filter((id) => id > NEW);
  /** A preview lists unchanged records too, and a receipt changes even those that read the same. */
  async function withoutUnchanged(indexes: number[]): Promise<number[]> {
    if (!take || !location || rules.mode === 'receive') return indexes;
    const lines = await loadLines(bulk, location.id, idsOf(indexes), stage.unused);
    return indexes.filter((index) => {
      const line = lines.get(targets[index] as number);
      return line === undefined || next[index] || line !== withoutRow(stage.spool.read(index));
    });
  }

  const total = targets.length + removed.length;
  async function pass(outcomes: Outcome[], indexes: number[], done: number): Promise<void> {
    observer.decided(outcomes);
    await take?.(outcomes, indexes);
    observer.progress(done / total);
  }

  const step = Math.min(BATCH, Math.ceil((BATCH_BYTES * targets.length) / stage.spool.bytes()));
  for (let start = 0; start < targets.length; start += step) {
    const end = Math.min(start + step, targets.length);
    const firsts: number[] = [];
    for (let index = start; index < end; index++)
      if (!follows[index] && targets[index] !== REJECTED) firsts.push(index);
    const open = await withoutUnchanged(firsts);
    counts.unchanged += firsts.length - open.length;
    const records = new Map<number, StoredRecord>();
    for (const record of await load(idsOf(open))) records.set(record.id, record);
    const outcomes: Outcome[] = [];
    const indexes: number[] = [];
    for (const index of open) {
      const outcome = outcomeAt(index, records.get(targets[index] as number) ?? null);
      if (!outcome) continue;
      outcomes.push(outcome);
      indexes.push(index);
    }
    await pass(outcomes, indexes, end);
  }
  for (let start = 0; start < removed.length; start += BATCH) {
    const records = await load(removed.slice(start, start + BATCH));
    counts.removed += records.length;
    const outcomes = records.map((before) => ({ row: null, before, after: null, flags: [] }));
    await pass(outcomes, [], targets.length + counts.removed);
  }
  return counts;
}
