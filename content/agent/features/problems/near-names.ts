import leven from 'leven';
import { normalizeForSearch } from '../../../../extension/protocol/search.ts';

const letters = (text: string): string => text.split('').sort().join('');
const digits = (text: string): string => text.replace(/\D/g, '');

export function isPluralOf(many: string, one: string): boolean {
  return (
    [
      `${normalizeForSearch(one)}s`,
      `${normalizeForSearch(one)}es`,
      normalizeForSearch(one).replace(/y$/, 'ies'),
    ].includes(normalizeForSearch(many)) && normalizeForSearch(many) !== normalizeForSearch(one)
  );
}

/** The same but for case, separators, a plural, one letter, or two letters that changed places. */
export function isNear(one: string, other: string): boolean {
  const [a, b] = [normalizeForSearch(one), normalizeForSearch(other)];
  if (a === b || isPluralOf(a, b) || isPluralOf(b, a)) return true;
  if (Math.min(a.length, b.length) < 5 || Math.abs(a.length - b.length) > 1 || digits(a) !== digits(b))
    return false;
  const distance = leven(a, b);
  return distance === 1 || (distance === 2 && letters(a) === letters(b));
}
