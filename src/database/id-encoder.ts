// The library shuffles its alphabet four times for each id, which was a tenth of a lookup. The shuffles depend only on
// the id's first letter, so here each is done once. A test holds the ids to the library's, which also decodes them.
import type Hashids from 'hashids';

/** What the library has made of the salt. It declares these private, so its version is pinned. */
type Makings = Record<'alphabet' | 'salt' | 'seps' | 'guards', string[]> & { minLength: number };

/** For the ids of one length that start with one letter: each number's digits, and the letters that pad either side. */
interface Spelling {
  digits: string[];
  before: string;
  after: string;
}

function shuffled(letters: string, key: string): string {
  const order = [...letters];
  for (let step = 0, sum = 0; step < letters.length - 1; step++) {
    const [last, code] = [letters.length - 1 - step, key.charCodeAt(step)];
    sum += code;
    const other = (code + step + sum) % last;
    [order[last], order[other]] = [order[other] as string, order[last] as string];
  }
  return order.join('');
}

function written(number: number, digits: string): string {
  const higher = Math.floor(number / digits.length);
  return (higher ? written(higher, digits) : '') + digits.charAt(number % digits.length);
}

/** `hashids.encode`, for a salt in ASCII and ids no longer than the alphabet. */
export function idEncoder(hashids: Hashids): (numbers: number[]) => string {
  const { alphabet, salt, seps, guards, minLength } = hashids as unknown as Makings;
  const spellings: Spelling[] = [];

  function spell(first: string, count: number): Spelling {
    let letters = alphabet.join('');
    const digits = Array.from({ length: count }, () => (letters = shuffled(letters, first + salt.join('') + letters)));
    const [padding, half] = [shuffled(letters, letters), letters.length >> 1];
    return { digits, before: padding.slice(half), after: padding.slice(0, half) };
  }

  return (numbers) => {
    let sum = 0;
    for (let at = 0; at < numbers.length; at++) {
      const number = numbers[at] as number;
      if (!Number.isSafeInteger(number) || number < 0) return hashids.encode(numbers);
      sum += number % (100 + at);
    }
    const place = sum % alphabet.length;
    let id = alphabet[place] as string;
    const { digits, before, after } = (spellings[numbers.length * alphabet.length + place] ??= spell(
      id,
      numbers.length,
    ));
    for (let at = 0; at < numbers.length; at++) {
      const number = numbers[at] as number;
      const part = written(number, digits[at] as string);
      id += at + 1 < numbers.length ? part + seps[(number % (part.charCodeAt(0) + at)) % seps.length] : part;
    }
    if (id.length < minLength) id = guards[(sum + id.charCodeAt(0)) % guards.length] + id;
    if (id.length < minLength) id += guards[(sum + id.charCodeAt(2)) % guards.length];
    if (id.length >= minLength) return id;
    const cut = (alphabet.length + id.length - minLength) >> 1;
    return before.slice(cut) + id + after.slice(0, minLength - id.length - (before.length - cut));
  };
}
