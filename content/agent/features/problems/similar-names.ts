import leven from 'leven';
import { normalizeForSearch } from '../../../../extension/protocol/search.ts';
import { cachedByText } from '../../../../extension/protocol/text-cache.ts';

/** Shorter names, such as `edit` and `exit`, often differ by one letter on purpose. */
const minLengthForTypos = 5;

const normalized = cachedByText(normalizeForSearch);
const sortedLetters = (text: string): string => text.split('').sort().join('');
const digitsOf = (text: string): string => text.replace(/\D/g, '');

export function isPluralOf(pluralName: string, singularName: string): boolean {
  const [plural, singular] = [normalized(pluralName), normalized(singularName)];
  return (
    plural !== singular && [`${singular}s`, `${singular}es`, singular.replace(/y$/, 'ies')].includes(plural)
  );
}

/** Two names are similar if they differ only in case, separators, a plural, one letter, or two swapped letters. */
export function isSimilarName(one: string, other: string): boolean {
  const [a, b] = [normalized(one), normalized(other)];
  if (a === b || isPluralOf(a, b) || isPluralOf(b, a)) return true;
  if (Math.min(a.length, b.length) < minLengthForTypos) return false;
  if (Math.abs(a.length - b.length) > 1 || digitsOf(a) !== digitsOf(b)) return false;
  const distance = leven(a, b);
  return distance === 1 || (distance === 2 && sortedLetters(a) === sortedLetters(b));
}

/** Common words in property names that are one letter away from another. A slip seldom produces one of them. */
const realWords = new Set(
  `admin alert alter back bank block bold book call card care cart case cast cell chart chat check click clock clone
   close code cold color cone core cost count court data date dead deal diary diff expert expire export feed field file
   filed fill filter find fine first fold font foot form frame from gate grade grid group head heap heat height hide
   hint hold home host hour icon import invite item lane last late layer lead left life like line link list live load
   lock long loop lost mail main mark mask match meta mode model modal move name node note open page paid pane parent
   part past path patient pause payer payment place plan plane play player point poll pool port post present preset
   price print prize queue quote range rank rate read real rent reply reset resend rest role room root route rule sale
   same save scale scope score seat seen send sent shape share show side sign site size slide slot sort space stack
   stage start stat state stats status step stock stop store story style tab table tag task team term test text tier
   tile time title token tool trace track trail trial type unit used user valid value view vote wait week word work`.split(
    /\s+/,
  ),
);

const wordsOf = (name: string): string[] => name.split(/[-_]|(?=[A-Z])/).map((word) => word.toLowerCase());

/** Whether the names differ in one word only, and both have a real word there, as in `startDate` and `startRate`. */
function differsInRealWord(one: string, other: string): boolean {
  const [a, b] = [wordsOf(one), wordsOf(other)];
  const index = a.findIndex((word, position) => word !== b[position]);
  return a.length === b.length && realWords.has(a[index] ?? '') && realWords.has(b[index] ?? '');
}

/**
 * A stricter test for the keys of one object, where `item` and `items`, or `offsetX` and `offsetY`, are often both
 * meant. A word that only has another ending, such as `loaded` and `loader`, is left alone too.
 */
export function isMisspelling(written: string, existing: string): boolean {
  const [a, b] = [normalized(written), normalized(existing)];
  // A slip seldom hits the first letter, which is all that sets `count` apart from `mount`.
  if (a[0] !== b[0] || Math.abs(a.length - b.length) > 1) return false;
  if (written === existing || isPluralOf(written, existing) || isPluralOf(existing, written)) return false;
  if (written.slice(0, -1) === existing.slice(0, -1) || /^[_$]/.test(written)) return false;
  if (differsInRealWord(written, existing)) return false;
  const [shorter = '', longer = ''] = [a, b].toSorted((one, other) => one.length - other.length);
  if (longer !== shorter && longer.startsWith(shorter) && /[dr]$/.test(longer)) return false;
  // Two swapped neighbours are a slip even in a short name, such as `nmae`.
  const index = a.split('').findIndex((letter, position) => letter !== b[position]);
  const isSwap =
    index >= 0 && a.slice(0, index) + a.charAt(index + 1) + a.charAt(index) + a.slice(index + 2) === b;
  return (isSwap && a.length > 3) || isSimilarName(written, existing);
}
