// Which questions about a file are still to be answered.
import { useState } from 'react';
import { editOf, readingOf, type Choices, type Reading, type Sheet, type Upload } from '../choices.js';
import { isSame, MONEY_FIELDS, sourceOf, type Mapping } from '../mapping.js';
import { keyAt, mappingOf, tablesOf, tickedSheets, whyLeftOut } from '../tables.js';

type Described = Sheet['needs'][number];
/** A doubt that arises in the middle of a file comes with no table and no candidates. */
export type Need = Omit<Described, 'sheet' | 'at' | 'candidates'> & Partial<Described>;
export type Candidate = Described['candidates'][number];

export interface Question extends Need {
  /** The key of its table. */
  key: string;
  /** The mapping that its candidates set out from: the table's, with the answers offered to the questions before. */
  before: Mapping;
}

export const offeredBy = ({ candidates }: Need): Mapping | undefined =>
  candidates?.find(({ offered }) => offered)?.mapping ?? undefined;

function chained(upload: Upload, needs: Need[], choices: Choices): Question[] {
  const mappings = new Map(upload.sheets.flatMap(tablesOf).map((table) => [table.key, mappingOf(table, choices)]));
  return needs.map((need) => {
    const key = keyAt(upload, need.sheet ?? upload.sheet ?? '', need.at ?? '');
    const before = mappings.get(key) ?? offeredBy(need) ?? {};
    mappings.set(key, offeredBy(need) ?? before);
    return { ...need, key, before };
  });
}

/** The service takes a mapping at its word, so a doubt stays open here until it is answered or its own field is changed. */
function isOpen(question: Question, choices: Choices, guess: Mapping): boolean {
  const edit = editOf(choices, question.key);
  if (!edit) return true;
  const { mapping, answered } = edit;
  if (!mapping || answered) return false;
  if (question.code === 'identity_unknown') return !(mapping.barcode ?? mapping.sku ?? mapping.description);
  const fields = question.field ? [question.field] : question.code === 'price_unknown' ? MONEY_FIELDS : [];
  return fields.every((field) => isSame(sourceOf(mapping, field), sourceOf(guess, field)));
}

interface Doubts {
  /** Those that hold the preview back. */
  held: Question[];
  /** Takes the questions of a refused preview, and keeps those that a correction would otherwise silence. */
  raise: (needs: Need[]) => Question[];
}

export function useQuestions(upload: Upload, choices: Choices): Doubts {
  const [raised, setRaised] = useState<{ reading: Reading; questions: Question[] }>();
  const ticked = tickedSheets(upload, choices);
  const sheets = upload.sheets.filter(({ name }) => ticked.includes(name));
  const described = sheets.flatMap((sheet) =>
    tablesOf(sheet)
      .filter((table) => sheet.holds_items || sheets.length === 1 || editOf(choices, table.key))
      .flatMap((table) => (whyLeftOut(table, choices) ? [] : table.needs)),
  );
  const earlier = isSame(raised?.reading, readingOf(choices)) ? (raised?.questions ?? []) : [];
  const silenced = earlier.filter(
    ({ key, sheet }) =>
      editOf(choices, key) &&
      ticked.includes(sheet ?? '') &&
      !described.some((need) => keyAt(upload, need.sheet, need.at) === key),
  );
  const all = [...chained(upload, described, {}), ...silenced];
  const guessOf = (key: string): Mapping => all.find((question) => question.key === key)?.before ?? {};
  return {
    held: all.filter((question) => isOpen(question, choices, guessOf(question.key))),
    raise(needs) {
      const questions = chained(upload, needs, choices);
      const fresh = questions.filter(({ key }) => !editOf(choices, key));
      const kept = [...silenced, ...fresh];
      if (fresh.length > 0 && !isSame(kept, earlier)) setRaised({ reading: readingOf(choices), questions: kept });
      return questions;
    },
  };
}
