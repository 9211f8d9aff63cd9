import { checkOf } from '../extension/text/problem.ts';

/** Splits a list of names at its commas. A finding's key has a space, may have a comma too, and so stays whole. */
export function parseIgnored(values: string[] = []): string[] {
  return values.flatMap((value) => {
    const parts = value.split(',').map((part) => part.trim().replace(/^\[(.*)]$/, '$1'));
    return parts.some((part) => part.includes(' ')) && parts[0]?.includes(' ')
      ? [value]
      : parts.filter(Boolean);
  });
}

export function isIgnored(finding: { key: string }, ignored: string[]): boolean {
  return ignored.includes(finding.key) || ignored.includes(checkOf(finding));
}
