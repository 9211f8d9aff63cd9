import { isSecretName, maskUrlSecrets } from '../../extension/protocol/secrets.ts';
import type { TimelineRow } from '../../extension/protocol/timeline.ts';
import { maskSecretsInText } from '../../extension/text/masking.ts';
import { nameText, printable, quoted } from '../../extension/text/quote.ts';
import { idText, type Ids, joinWords, valueText } from '../../extension/text/values.ts';
import type { LogEntry, LoggedRequest } from '../browsers/page-log.ts';

/** Maps the key of each event that has been reported to its result at the time. */
export type SeenEvents = Map<string, string>;

export interface CondensedRow extends TimelineRow {
  /** The records that a request received, such as `post 1` or `2 tag records`. */
  received: string[];
}

/** A shorter duration says nothing about where the time went. */
const minDurationMs = 20;
const maxLogLines = 8;
const maxUrlLength = 130;

export function seenIn(rows: TimelineRow[]): SeenEvents {
  return new Map(rows.map(({ key, result }) => [key, result]));
}

/** Returns the events that are new or have ended since, with the events that caused them. */
export function eventsSince<Row extends TimelineRow>(rows: Row[], seen: SeenEvents | undefined): Row[] {
  const kept = new Set<TimelineRow>();
  const ancestors: TimelineRow[] = [];
  for (const row of rows) {
    ancestors.splice(row.depth ?? 0, Infinity, row);
    if (seen?.get(row.key) !== row.result) for (const each of ancestors) kept.add(each);
  }
  return rows.filter((row) => kept.has(row));
}

/** A query string may run to hundreds of characters, and the request's id gives it whole. Its end often tells most. */
function shortenUrls(text: string): string {
  return text
    .replace(/%(2C|3A|5B|5D)/gi, decodeURIComponent)
    .replace(/\S+/g, (word) =>
      word.length > maxUrlLength ? `${word.slice(0, maxUrlLength - 40)}…${word.slice(-40)}` : word,
    );
}

function resultText({ kind, result }: TimelineRow): string {
  // The result of an input is the text of its element, and that of a failed request ends with the server's message.
  if (kind === 'input') {
    const [, element = result, text] = /^on (\S+)(?: "(.*)")?$/s.exec(result) ?? [];
    return joinWords('on', nameText(element), text && quoted(text, 60));
  }
  const [, ours = result, failure] = /^(.*?\bfailed: )(.+)$/s.exec(result) ?? [];
  return printable(shortenUrls(maskSecretsInText(ours))) + (failure ? quoted(failure, 300) : '');
}

function eventLine(row: CondensedRow, ids: Ids): string {
  const { depth = 0, kind, title, subject, requestKey, values, durationMs = 0 } = row;
  const id =
    requestKey === undefined
      ? kind === 'records' && subject && idText(subject, ids)
      : ids.ofRequest(requestKey);
  const options = { isSecret: kind === 'action' && isSecretName(title), maxLength: 80 };
  const heading = joinWords(
    !['input', 'records', 'render'].includes(kind) && nameText(kind),
    /^[^"\n]{0,120}$/.test(title) ? printable(maskSecretsInText(title)) : quoted(title, 160),
    id,
  );
  const details = joinWords(
    resultText(row),
    values
      .slice(0, 3)
      .map((value) => valueText(value, ids, options))
      .join(', '),
    values.length > 3 && '…',
    durationMs >= minDurationMs && `(${Math.round(durationMs)} ms)`,
    row.received.length > 0 && `received ${row.received.slice(0, 8).map(nameText).join(', ')}`,
  );
  return `${'  '.repeat(Math.min(depth, 20))}${heading}${details && `: ${details}`}`;
}

const isReceipt = ({ kind, result }: TimelineRow): boolean => kind === 'records' && result === 'received';

/** Leaves out some rows, and moves what they caused up to their place. */
export function withoutRows<Row extends TimelineRow>(rows: Row[], isLeftOut: (row: Row) => boolean): Row[] {
  const childDepths: number[] = [];
  return rows.flatMap((row) => {
    const { depth = 0 } = row;
    const newDepth = depth === 0 ? 0 : (childDepths[depth - 1] ?? 0);
    childDepths[depth] = newDepth + (isLeftOut(row) ? 0 : 1);
    return isLeftOut(row) ? [] : { ...row, depth: newDepth };
  });
}

/** An action's line says who handled it, so its steps are left out. What a request received goes on its own line. */
export function condensed(rows: TimelineRow[]): CondensedRow[] {
  const result: CondensedRow[] = [];
  for (const row of withoutRows(rows, ({ kind }) => kind === 'step')) {
    const last = result.at(-1);
    if (isReceipt(row) && last?.kind === 'request' && (row.depth ?? 0) > (last.depth ?? 0))
      last.received.push(row.title);
    else result.push({ ...row, received: [] });
  }
  return result;
}

export function eventLines(rows: CondensedRow[], ids: Ids): string[] {
  return rows.map((row) => eventLine(row, ids));
}

const pathOf = (url: string, origin: string): string =>
  url.startsWith(`${origin}/`) ? url.slice(origin.length) : url;

/** The timeline has the store's requests already. It may spell a query string in another way than the browser. */
function isInTimeline({ method, url }: LoggedRequest, rows: TimelineRow[]): boolean {
  const path = maskUrlSecrets(URL.parse(url)?.pathname ?? url);
  return rows.some(({ kind, result }) => {
    const [rowMethod, rowUrl = ''] = kind === 'request' ? result.split(/,? /) : [];
    const [rowPath = ''] = rowUrl.split('?');
    return rowMethod === method && rowPath !== '' && (rowPath.endsWith(path) || path.endsWith(rowPath));
  });
}

function logLine(entry: LogEntry, origin: string): string {
  switch (entry.kind) {
    case 'error':
      return `Uncaught error: ${quoted(entry.message, 400)}`;
    case 'dialog':
      return `A ${entry.type} dialog was dismissed: ${quoted(entry.message, 200)}`;
    case 'popup':
      return 'The page opened a new tab, which was closed: use visit to follow such a link.';
    case 'blocked':
      return `The page tried to leave the app's origin for ${nameText(shortenUrls(entry.url))}, and was stopped.`;
    case 'request':
      return `Request outside the store: ${nameText(entry.method)} ${nameText(shortenUrls(maskUrlSecrets(pathOf(entry.url, origin))))} ${entry.outcome ?? 'pending'}`;
  }
}

/** Describes what the browser saw and the timeline did not. Errors come first, and repeats are counted. */
export function logLines(entries: LogEntry[], rows: TimelineRow[], origin: string): string[] {
  const requestRows = rows.filter(({ kind }) => kind === 'request');
  const counts = new Map<string, number>();
  const others = entries.filter((entry) => entry.kind !== 'request' || !isInTimeline(entry, requestRows));
  const rank = (entry: LogEntry): number =>
    entry.kind !== 'request' ? 0 : Number(entry.outcome) < 400 ? 2 : 1;
  for (const entry of others.sort((a, b) => rank(a) - rank(b))) {
    const line = logLine(entry, origin);
    counts.set(line, (counts.get(line) ?? 0) + 1);
  }
  const lines = [...counts].map(([line, count]) => joinWords(line, count > 1 && `(${count} times)`));
  const omitted = lines.length - maxLogLines;
  return omitted > 0 ? [...lines.slice(0, maxLogLines), `And ${omitted} more such lines.`] : lines;
}
