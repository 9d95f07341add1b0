import { differing, shownAs, withFields, type Given, type StoredRecord } from '../../inventory/index.js';
import type { Quantity } from '../../values/quantity.js';
import type { Step } from '../history.data.js';

export interface Reversal {
  /** What the record should become; null for no record. */
  record: Given | null;
  /** The fields in which later changes stand against the undo, or `record` if it was deleted or brought back. */
  conflicts: string[];
}

export interface Circumstances {
  /** Without it, later values win a conflict. */
  force: boolean;
  /** How far counts and files have moved the stock since by setting it. Null if none has. */
  reset: Quantity | null;
}

/** Takes the changeset's difference off what is there now, so that sales since then still count. */
function reversedQuantity(before: number | null, after: number | null, now: number | null): number | null {
  if (now === after) return before;
  return now === null ? null : now - (after ?? 0) + (before ?? 0);
}

function reverseUpdate(before: Given, after: Given, now: Given, { force, reset }: Circumstances): Reversal {
  const since = differing(after, now);
  if (!since.length && reset === null) return { record: before, conflicts: [] };
  const notBack = differing(before, now);
  const changed = differing(before, after).filter((field) => field !== 'quantity');
  const conflicts = changed.filter((field) => since.includes(field) && notBack.includes(field));
  const record = withFields(now, before, force ? changed : changed.filter((field) => !conflicts.includes(field)));

  // A stock that has been set since no longer holds the changeset's difference.
  if (reset === null) record.quantity = reversedQuantity(before.quantity, after.quantity, now.quantity);
  else if (force) record.quantity = reversedQuantity(before.quantity, after.quantity, (now.quantity ?? 0) - reset);
  return { record, conflicts: reset === null ? conflicts : [...conflicts, 'quantity'] };
}

function reverse({ before, after }: Step, now: StoredRecord | null, circumstances: Circumstances): Reversal {
  const { force, reset } = circumstances;
  if (before && after && now) return reverseUpdate(before, after, now, circumstances);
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
  const quantity = now.quantity === null || reset !== null ? now.quantity : now.quantity - (after?.quantity ?? 0);
  return { record: force || !conflicts.length ? null : { ...now, quantity }, conflicts };
}

/** How to take one step back, given the record as it is now. */
export function reverseRecord(step: Step, now: StoredRecord | null, circumstances: Circumstances): Reversal {
  const { record, conflicts } = reverse(step, now, circumstances);
  return { record, conflicts: conflicts.map(shownAs) };
}
