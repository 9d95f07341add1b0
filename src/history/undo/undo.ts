import { setImmediate as breathe } from 'node:timers/promises';
import { changeSetting, commit, hasChanged, type Change } from '../../database/commit.js';
import type { Database } from '../../database/database.data.js';
import { settingOf } from '../../database/locations.js';
import type { Actor } from '../../http/actor.js';
import {
  BATCH,
  COLUMNS,
  findRecords,
  keepColumnsInUse,
  rederive,
  requireRestorable,
  writeRecords,
  type Edit,
  type Given,
  type StoredRecord,
} from '../../inventory/index.js';
import { Problem } from '../../values/problem.js';
import { reverseStatement, statementOf, type Statement } from '../../values/statement.js';
import type { Changeset, Step, UndoRequest } from '../history.data.js';
import { findChangeset, markUndone } from '../history.db.js';
import { stepsOf, touchedIds } from '../versions.db.js';
import { reverseRecord } from './reverse-record.js';
import { reverseSetting } from './reverse-setting.js';
import { successorCheck } from './successors.js';
import { claimedKeys, yieldTakenCodes } from './taken-codes.js';

const LISTED_CONFLICTS = 100;

interface Conflict {
  id: number;
  record: Given;
  fields: string[];
}

type Reversing = Edit & Conflict;

function reverseSettings(change: Change, { settings }: Changeset, force: boolean): string[] {
  return Object.entries(settings).flatMap(([name, { before, after }]) => {
    const setting = { name, initial: undefined };
    const { value, conflict } = reverseSetting(before, after, settingOf(change.location.settings, setting), force);
    changeSetting(change, setting, value);
    return conflict ? [name] : [];
  });
}

function statementAfter({ before, after }: Step, now: StoredRecord | null): Statement | null {
  if (!now) return before && statementOf(before);
  const [from, to] = [before, after].map((version) => version && statementOf(version));
  return reverseStatement(from ?? null, to ?? null, statementOf(now));
}

async function planEdits(
  { trx, location }: Change,
  revision: number,
  ids: number[],
  force: boolean,
): Promise<Reversing[]> {
  const current = new Map((await findRecords(trx, location.id, ids)).map((record) => [record.id, record]));
  return (await stepsOf(trx, location.id, revision, ids)).map((step) => {
    const now = current.get(step.id) ?? null;
    const { record, conflicts } = reverseRecord(step, now, force);
    return {
      id: step.id,
      before: now,
      after: record,
      statement: statementAfter(step, now),
      fields: conflicts,
      record: (now ?? step.after ?? step.before) as Given,
    };
  });
}

async function reverseRecords(
  change: Change,
  revision: number,
  force: boolean,
  onConflict: (conflict: Conflict) => void,
): Promise<void> {
  const hasSuccessor = successorCheck(change, revision);
  async function write(edits: Reversing[]): Promise<void> {
    for (const edit of await yieldTakenCodes(change, edits)) edit.fields.push('barcode');
    for (const edit of edits) {
      if (await hasSuccessor(edit)) {
        if (!edit.fields.length) edit.fields.push('record');
        if (!force) edit.after = null;
      }
      if (edit.fields.length) onConflict(edit);
    }
    await writeRecords(
      change,
      edits.filter(({ before, after }) => before ?? after),
    );
    await breathe();
  }

  // Records that take a code back go last, when those that give one up have done so.
  const claiming: number[] = [];
  for (let ids = [0]; (ids = await touchedIds(change.trx, change.location.id, revision, BATCH, ids.at(-1))).length;) {
    const now: Reversing[] = [];
    for (const edit of await planEdits(change, revision, ids, force)) {
      if (claimedKeys(edit).length) claiming.push(edit.id);
      else now.push(edit);
    }
    await write(now);
  }
  for (let start = 0; start < claiming.length; start += BATCH) {
    await write(await planEdits(change, revision, claiming.slice(start, start + BATCH), force));
  }
}

function conflictProblem({ db, location }: Change, conflicts: Conflict[], total: number, settings: string[]): Problem {
  const things = [
    ...(total ? [total === 1 ? '1 record' : `${total} records`] : []),
    ...settings.map((name) => `the ${name.replaceAll('_', ' ')}`),
  ];
  return new Problem(
    409,
    'undo_conflict',
    `Later changes to ${things.join(' and ')} conflict with this undo. Repeat it with on_conflict "keep_later" to keep them, or "force" to overwrite them.`,
    {
      conflicts: conflicts.map(({ id, record: { barcode, sku, description }, fields }) => ({
        record_id: db.ids.encode('record', id, location.id),
        barcode,
        sku,
        description,
        fields,
      })),
      conflict_total: total,
      conflicting_settings: settings,
    },
  );
}

/** Such a changeset gave no record a value of its own: restoring its settings and deriving again reverses it. */
async function onlyRepriced(change: Change, { kind, details }: Changeset): Promise<boolean> {
  if (!details.undoes) return kind === 'rules' || kind === 'departments' || kind.startsWith('promotion_');
  return onlyRepriced(change, await findChangeset(change.trx, change.location.id, details.undoes));
}

/** A redo stands only as long as what it brought back does. */
async function requireInForce(change: Change, { undone_by, details }: Changeset): Promise<void> {
  if (undone_by) {
    throw new Problem(
      409,
      'already_undone',
      `Revision ${undone_by} has undone this. Undo that one to bring the change back.`,
    );
  }
  const find = (revision: number): Promise<Changeset> => findChangeset(change.trx, change.location.id, revision);
  const redone = details.undoes && (await find(details.undoes)).details.undoes;
  if (redone) await requireInForce(change, await find(redone));
}

/** Undoing an undo puts its changeset back in force, and so on down the chain. */
async function markChain(change: Change, undone: Changeset): Promise<void> {
  let by: number | null = change.revision;
  for (let revision: number | undefined = undone.revision; revision; by = by ? null : change.revision) {
    await markUndone(change.trx, change.location.id, revision, by);
    revision = (await findChangeset(change.trx, change.location.id, revision)).details.undoes;
  }
}

export async function undo(
  db: Database,
  locationId: number,
  actor: Actor,
  revision: number,
  { on_conflict }: UndoRequest,
): Promise<Changeset> {
  const force = on_conflict === 'force';
  const { revision: made } = await commit(db, locationId, actor, 'undo', async (change) => {
    const changeset = await findChangeset(change.trx, locationId, revision);
    await requireInForce(change, changeset);
    const columns = settingOf(change.location.settings, COLUMNS);
    const settings = reverseSettings(change, changeset, force);
    requireRestorable(change, Object.keys(changeset.settings));
    const conflicts: Conflict[] = [];
    let total = 0;
    const noteConflict = (conflict: Conflict): unknown => ++total <= LISTED_CONFLICTS && conflicts.push(conflict);
    const repriced = await onlyRepriced(change, changeset);
    if (!repriced) await reverseRecords(change, revision, force, noteConflict);
    if (on_conflict === 'refuse' && (total || settings.length))
      throw conflictProblem(change, conflicts, total, settings);

    // Records written since then were priced by the settings that are now reversed.
    if (Object.keys(changeset.settings).some((name) => name !== COLUMNS.name)) await rederive(change);
    if (!repriced) await keepColumnsInUse(change, columns, revision);
    change.details.undoes = revision;
    if (hasChanged(change)) await markChain(change, changeset);
  });
  if (made === null)
    throw new Problem(409, 'nothing_to_undo', 'Later changes have left nothing of this changeset to undo.');
  return findChangeset(db.read, locationId, made);
}
