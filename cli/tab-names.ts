import { type TabName, tabNames } from '../extension/protocol/tabs.ts';

const lettersOf = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');

/** Takes any case and spacing, and the start of a name if only one tab has it. */
export function tabNamed(typed: string): TabName {
  const [match, ...others] = tabNames.filter((name) => lettersOf(name).startsWith(lettersOf(typed)));
  if (match && others.length === 0) return match;
  throw new Error(
    `There is no tab "${typed}": choose ${tabNames.slice(0, -1).join(', ')} or ${tabNames.at(-1)}.`,
  );
}
