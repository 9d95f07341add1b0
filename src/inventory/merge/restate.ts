// What a record's statement becomes when a vendor's file speaks of it.
import { NOTHING_STATED, statementOf, unitsStated, unstated, type Statement } from '../../values/statement.js';
import type { StoredRecord } from '../record.js';
import type { MergeRules, Staged } from './merge.data.js';
import { laidOver } from './overlay.js';

export function restate(before: StoredRecord, item: Staged, mode: MergeRules['mode']): Statement {
  const last = statementOf(before);
  const { earlier, counted } = last ?? unstated(before.quantity);
  const values = laidOver(last ?? NOTHING_STATED, item, before.department);
  if (item.quantity === null) return { ...values, earlier, counted };
  const held = last ? unitsStated(last) : (before.quantity ?? 0);
  return { ...values, earlier: mode === 'receive' ? held : 0, counted: null };
}
