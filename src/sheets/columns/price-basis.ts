// Finds the column that says how many units each price is for.
import { readBasis } from '../clean/packs.js';
import { hasWord } from '../words/meaning.js';
import { combined, usualRatio } from './arithmetic.js';
import type { Profile } from './profile.js';

const BASES = [0, 1, 100, 1000];

/** "Price multiple", with any count in it. */
export function multipleOf(profiles: Profile[]): Profile | undefined {
  return profiles.find(
    ({ meaning, numbers }) => meaning.role === 'multiple' && meaning.exact && numbers.some((count) => (count ?? 0) > 1),
  );
}

/** Cable and fixings are priced each, by the hundred or by the thousand: a "Unit" of 1, 100 and 1000, or of E, C and M. */
export function basisOf(profiles: Profile[]): Profile | undefined {
  return profiles
    .filter(({ header, meaning }) => meaning.role === 'multiple' || (!meaning.role && hasWord('basis', header)))
    .map((column) => ({ ...column, numbers: column.texts.map((text, row) => column.numbers[row] ?? readBasis(text)) }))
    .find(
      ({ numbers, filled }) =>
        numbers.filter((count) => count !== null && BASES.includes(count)).length >= filled * 0.95 &&
        numbers.some((count) => count === 100 || count === 1000),
    );
}

/** Whether goods that are priced by the hundred are counted in pieces, and so are no sealed boxes of that many. */
export function countsPieces(quantity: Profile | undefined, basis: Profile): boolean {
  const inBulk = quantity && combined(quantity, basis, (count, per) => (per > 1 ? count : 0));
  return inBulk !== undefined && usualRatio(inBulk, basis) >= 0.25;
}
