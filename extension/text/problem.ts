import type { Problem, ProblemLink } from '../protocol/problems.ts';
import { isLibrary, type Stack } from '../protocol/stacks.ts';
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
  return [joinWords(['route', 'model', 'request'].includes(to) && to, nameText(label), id)];
}

const maxFrames = 3;

/** Gives the source-mapped `place` if there is one, and otherwise the app's own frames as the browser has them. */
export function stackLines(stack: Stack | undefined, indent: string, place?: string): string[] {
  if (place) return [`${indent}Where: ${nameText(place)}`];
  const frames = stack?.frames.filter(({ url }) => !isLibrary(url)).slice(0, maxFrames) ?? [];
  const places = frames.map(({ name, url, line }) =>
    joinWords(name && nameText(name), nameText(`${url.replace(/^\w+:\/\/[^/]*|\?.*/g, '')}:${line}`)),
  );
  return places.length > 0 ? [`${indent}Stack, in the built code: ${places.join(' < ')}`] : [];
}

/** A finding's sentences hold the page's names and error messages, so each is quoted whole. */
export function problemText(
  { key, severity, what, why, change, links, stack }: Problem,
  ids?: Ids,
  place?: string,
): string {
  const see = links.flatMap((link) => linkText(link, ids));
  return [
    `${severity} [${nameText(checkOf({ key }))}] ${quoted(what)}`,
    `  Why: ${quoted(why)}`,
    `  Change: ${quoted(change)}`,
    ...stackLines(stack, '  ', place),
    ...(see.length > 0 ? [`  See: ${see.join(', ')}`] : []),
  ].join('\n');
}
