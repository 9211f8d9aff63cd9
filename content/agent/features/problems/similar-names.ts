import leven from 'leven';
import { normalizeForSearch } from '../../../../extension/protocol/search.ts';

/** Shorter names, such as `edit` and `exit`, often differ by one letter on purpose. */
const minLengthForTypos = 5;

const sortedLetters = (text: string): string => text.split('').sort().join('');
const digitsOf = (text: string): string => text.replace(/\D/g, '');

export function isPluralOf(pluralName: string, singularName: string): boolean {
  const [plural, singular] = [normalizeForSearch(pluralName), normalizeForSearch(singularName)];
  return (
    plural !== singular && [`${singular}s`, `${singular}es`, singular.replace(/y$/, 'ies')].includes(plural)
  );
}

/** Two names are similar if they differ only in case, separators, a plural, one letter, or two swapped letters. */
export function isSimilarName(one: string, other: string): boolean {
  const [a, b] = [normalizeForSearch(one), normalizeForSearch(other)];
  if (a === b || isPluralOf(a, b) || isPluralOf(b, a)) return true;
  if (Math.min(a.length, b.length) < minLengthForTypos) return false;
  if (Math.abs(a.length - b.length) > 1 || digitsOf(a) !== digitsOf(b)) return false;
  const distance = leven(a, b);
  return distance === 1 || (distance === 2 && sortedLetters(a) === sortedLetters(b));
}

/**
 * A stricter test for the keys of one object, where `item` and `items`, or `offsetX` and `offsetY`, are often both
 * meant. A word that only has another ending, such as `loaded` and `loader`, is left alone too.
 */
export function isMisspelling(written: string, existing: string): boolean {
  if (written === existing || isPluralOf(written, existing) || isPluralOf(existing, written)) return false;
  if (written.slice(0, -1) === existing.slice(0, -1) || /^[_$]/.test(written)) return false;
  const [a, b] = [normalizeForSearch(written), normalizeForSearch(existing)];
  const [shorter = '', longer = ''] = [a, b].toSorted((one, other) => one.length - other.length);
  if (longer !== shorter && longer.startsWith(shorter) && /[dr]$/.test(longer)) return false;
  // Two swapped neighbours are a slip even in a short name, such as `nmae`.
  const index = a.split('').findIndex((letter, position) => letter !== b[position]);
  const isSwap =
    index >= 0 && a.slice(0, index) + a.charAt(index + 1) + a.charAt(index) + a.slice(index + 2) === b;
  return (isSwap && a.length > 3) || isSimilarName(written, existing);
}
