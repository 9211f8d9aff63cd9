import { type TabName, tabNames } from '../extension/protocol/tabs.ts';

const normalize = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');

/** Accepts any case and spacing, and a prefix that only one tab has. */
export function parseTabName(input: string): TabName {
  const [match, ...others] = tabNames.filter((name) => normalize(name).startsWith(normalize(input)));
  if (match && others.length === 0) return match;
  throw new Error(
    `There is no tab "${input}": choose ${tabNames.slice(0, -1).join(', ')} or ${tabNames.at(-1)}.`,
  );
}
