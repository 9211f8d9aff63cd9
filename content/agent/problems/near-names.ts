import leven from 'leven';
import { fold } from '../../../extension/protocol/search.ts';

const letters = (text: string): string => text.split('').sort().join('');
const digits = (text: string): string => text.replace(/\D/g, '');

export function isPluralOf(many: string, one: string): boolean {
  return (
    [`${fold(one)}s`, `${fold(one)}es`, fold(one).replace(/y$/, 'ies')].includes(fold(many)) &&
    fold(many) !== fold(one)
  );
}

/** The same but for case, separators, a plural, one letter, or two letters that changed places. */
export function isNear(one: string, other: string): boolean {
  const [a, b] = [fold(one), fold(other)];
  if (a === b || isPluralOf(a, b) || isPluralOf(b, a)) return true;
  if (Math.min(a.length, b.length) < 5 || Math.abs(a.length - b.length) > 1 || digits(a) !== digits(b))
    return false;
  const distance = leven(a, b);
  return distance === 1 || (distance === 2 && letters(a) === letters(b));
}
