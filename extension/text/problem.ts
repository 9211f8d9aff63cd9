import type { Problem, ProblemLink } from '../protocol/problems.ts';
import { nameText, quoted } from './quote.ts';
import { idText, type Ids, joinWords } from './values.ts';

/** A finding's key starts with the name of its check. */
export function checkOf({ key }: { key: string }): string {
  return key.split(' ')[0] ?? key;
}

/** A link to an event means nothing outside the Timeline tab. */
function linkText({ to, label, key, value }: ProblemLink, ids: Ids | undefined): string[] {
  if (to === 'event') return [];
  const id = to === 'request' && key ? ids?.ofRequest(key) : value && idText(value, ids);
  return [joinWords(to !== 'object' && to !== 'record' && to, nameText(label), id)];
}

/** A finding's sentences hold the page's names and error messages, so each is quoted whole. */
export function problemText({ key, severity, what, why, change, links }: Problem, ids?: Ids): string {
  const see = links.flatMap((link) => linkText(link, ids));
  return [
    `${severity} [${nameText(checkOf({ key }))}] ${quoted(what)}`,
    `  Why: ${quoted(why)}`,
    `  Change: ${quoted(change)}`,
    ...(see.length > 0 ? [`  See: ${see.join(', ')}`] : []),
  ].join('\n');
}
