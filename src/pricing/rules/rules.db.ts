import { changeSetting, commit, type Author } from '../../database/commit.js';
import type { Database } from '../../database/database.data.js';
import { rederive, RULES } from '../../inventory/index.js';
import type { Rule } from '../../values/rules.data.js';
import { presentRules, type SavedRules } from './rules.data.js';

/** The rules and the prices that they give are one changeset, so an undo restores both. */
export async function saveRules(
  db: Database,
  locationId: number,
  author: Author,
  rules: Rule[],
  note?: string,
): Promise<SavedRules> {
  const { revision, counts } = await commit(db, locationId, author, 'rules', async (change) => {
    change.details.note = note;
    changeSetting(change, RULES, rules);
    await rederive(change);
  });
  return {
    rules: presentRules({ ids: db.ids, locationId }, rules),
    changeset_id: revision === null ? null : db.ids.encode('changeset', revision, locationId),
    updated: counts.updated,
  };
}
