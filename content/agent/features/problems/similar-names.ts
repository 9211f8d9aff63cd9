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
