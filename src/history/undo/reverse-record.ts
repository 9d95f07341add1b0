import {
  extraKey,
  extraOf,
  GIVEN_AS,
  GIVEN_FIELDS,
  mergeExtra,
  type Given,
  type StoredRecord,
} from '../../inventory/index.js';
import type { Step } from '../history.data.js';

export interface Reversal {
  /** What the record should become; null for no record. */
  record: Given | null;
  /** The fields in which later changes stand against the undo, or `record` if it was deleted or brought back. */
  conflicts: string[];
}

const FIELD_NAMES = Object.fromEntries(Object.entries(GIVEN_AS).map(([shown, given]) => [given, shown]));

/** A record's given values by field, with each extra column as a field of its own. */
function valuesOf(record: Given): Map<string, unknown> {
  const fields = GIVEN_FIELDS.filter((field) => field !== 'extra').map((field) => [field, record[field]] as const);
  return new Map<string, unknown>([
    ...fields,
    ...Object.entries(extraOf(record)).map(([name, value]) => [extraKey(name), value] as const),
  ]);
}

function differing(one: Given, other: Given): string[] {
  if (GIVEN_FIELDS.every((field) => one[field] === other[field])) return [];
  const [these, those] = [valuesOf(one), valuesOf(other)];
  return [...new Set([...these.keys(), ...those.keys()])].filter((field) => these.get(field) !== those.get(field));
}

/** Takes the changeset's difference off what is there now, so that sales since then still count. */
function reversedQuantity(before: number | null, after: number | null, now: number | null): number | null {
  if (now === after) return before;
  return now === null ? null : now - (after ?? 0) + (before ?? 0);
}

function reverseUpdate(before: Given, after: Given, now: Given, force: boolean): Reversal {
  const since = differing(after, now);
  if (!since.length) return { record: before, conflicts: [] };
  const notBack = differing(before, now);
  const changed = differing(before, after).filter((field) => field !== 'quantity');
  const conflicts = changed.filter((field) => since.includes(field) && notBack.includes(field));
  const reverts = (field: string): boolean => changed.includes(field) && (force || !conflicts.includes(field));

  const earlierExtra = new Map(Object.entries(extraOf(before)));
  const extraNames = [...earlierExtra.keys(), ...Object.keys(extraOf(after))].filter((name) => reverts(extraKey(name)));
  const record = {
    ...now,
    ...Object.fromEntries(GIVEN_FIELDS.filter(reverts).map((field) => [field, before[field]])),
    quantity: reversedQuantity(before.quantity, after.quantity, now.quantity),
    extra: mergeExtra(now.extra, Object.fromEntries(extraNames.map((name) => [name, earlierExtra.get(name) ?? null]))),
  };
  return { record, conflicts };
}

function reverse({ before, after }: Step, now: StoredRecord | null, force: boolean): Reversal {
  if (before && after && now) return reverseUpdate(before, after, now, force);
  if (before && !now) {
    if (!after) return { record: before, conflicts: [] };
    // A reprice gave the record no value of its own, so that its deletion since then stands against nothing.
    const conflicts = differing(before, after).length ? ['record'] : [];
    return { record: force && conflicts.length ? before : null, conflicts };
  }
  if (!now) return { record: null, conflicts: [] };
  if (before) return { record: force ? before : now, conflicts: differing(before, now).length ? ['record'] : [] };

  // Deleting what the changeset added would take later edits and sales with it. Kept, it loses the units that came.
  const conflicts = differing(after as Given, now);
  const kept = { ...now, quantity: now.quantity === null ? null : now.quantity - (after?.quantity ?? 0) };
  return { record: force || !conflicts.length ? null : kept, conflicts };
}

/** How to take one step back, given the record as it is now. Without `force`, later values win a conflict. */
export function reverseRecord(step: Step, now: StoredRecord | null, force: boolean): Reversal {
  const { record, conflicts } = reverse(step, now, force);
  return { record, conflicts: conflicts.map((field) => FIELD_NAMES[field] ?? field) };
}
