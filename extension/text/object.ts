// An object as text: the answer of the server's `inspect` tool, and what the inspector's "Copy as text" copies.

import type { AppClient } from '../client/app-client.ts';
import { readFeed } from '../client/read-feed.ts';
import type { Inspection, InspectorRow } from '../protocol/inspector.ts';
import { clip } from '../protocol/limits.ts';
import { mask } from '../protocol/secrets.ts';
import { isValueName, labelNames, secretTestFor } from './masking.ts';
import { assertOffset, fitting, moreText } from './page.ts';
import { nameText, quoted, remarkText } from './quote.ts';
import { fileText, type Ids, joinWords, valueText } from './values.ts';

export interface ObjectQuery {
  /** The object's handle. */
  id: number;
  search?: string;
  /** Also lists the sections that start closed, such as what the object inherits from Ember. */
  all?: boolean;
  offset?: number;
  limit?: number;
}

const defaultLimit = 200;

export function readProperties(app: AppClient, query: ObjectQuery): Promise<Inspection> {
  const { id, search = '', all, offset = 0, limit = defaultLimit } = query;
  return readFeed(app, 'inspector.properties', {
    id,
    filter: search,
    flat: false,
    toggled: [],
    openAll: all || undefined,
    range: { start: offset, count: limit },
  });
}

function headingText({ name, note, expanded, limitation }: InspectorRow): string {
  const count = expanded ? '' : ` (${note ?? 0} not listed)`;
  return joinWords(`${remarkText(name)}${count}:`, limitation && remarkText(limitation));
}

/** These kinds are plain from the row's section or from its value. */
const evidentKinds: InspectorRow['kind'][] = ['stored', 'argument', 'attribute', 'relationship', 'method'];

/** A binding is named by its expression, which reads better without escapes. */
function propertyName({ name }: InspectorRow): string {
  return /^[("{][^`]*$/.test(name) ? `\`${remarkText(clip(name, 200))}\`` : nameText(name);
}

function propertyDetails(row: InspectorRow, isSecret: boolean, ids: Ids | undefined): string {
  const { kind, value, note, problem, rendered } = row;
  if (kind === 'method') return '(method)';
  // A remark about a secret may give its earlier or its present value.
  const withoutValues = (text: string): string =>
    isSecret ? text.replace(/\b(was|now|checked out:?) .*/s, `$1 ${mask}`) : text;
  const isEvident = row.isKindImplied ?? evidentKinds.includes(kind);
  const remarks = [!isEvident && kind, rendered && 'as last rendered', note && withoutValues(note)];
  return joinWords(
    value && valueText(value, ids, { isSecret }),
    remarks.some(Boolean) && `(${remarkText(remarks.filter(Boolean).join(', '))})`,
    problem && `PROBLEM: ${quoted(withoutValues(problem))}`,
  );
}

interface Line {
  names: string[];
  details: string;
}

const lineText = ({ names, details }: Line): string =>
  names.length > 0 ? `  ${names.join(', ')}: ${details}` : details;

/** Within a section, the methods share a line, and so do the properties that are unknown or undefined. */
function joinEmptyLines(lines: Line[]): Line[] {
  const joined: Line[] = [];
  const shared = new Map<string, Line>();
  for (const { names, details } of lines) {
    if (names.length === 0) shared.clear();
    const isEmpty = /^(\(method\)|undefined|\(\.\.\.\)( \(\w+\))?)$/.test(details);
    // A template that reads one path in several places gives the same line for each.
    const key = isEmpty ? details : lineText({ names, details });
    const earlier = shared.get(key);
    if (earlier) earlier.names = [...new Set([...earlier.names, ...names])];
    else joined.push({ names, details });
    shared.set(key, earlier ?? (joined.at(-1) as Line));
  }
  return joined;
}

/** A search or an offset may leave out the property that says whether a `value` is a secret. */
async function readLabels(app: AppClient, id: number, rows: InspectorRow[]): Promise<InspectorRow[]> {
  if (!rows.some(({ name }) => isValueName(name))) return [];
  const labels: InspectorRow[] = [];
  for (const search of labelNames) labels.push(...(await readProperties(app, { id, search })).rows);
  return labels;
}

/** Describes the rows of `readProperties`. Without `ids` it is a copy, which does not say how to ask for more. */
export async function objectText(
  app: AppClient,
  query: ObjectQuery,
  { subject, summary, destroyed, source, rows, total }: Inspection,
  ids?: Ids,
): Promise<string> {
  const { id, search, offset = 0 } = query;
  assertOffset(offset, total);
  const isSecret = secretTestFor(await readLabels(app, id, rows));
  const lines = rows.map((row): Line =>
    row.depth === 0
      ? { names: [], details: headingText(row) }
      : { names: [propertyName(row)], details: propertyDetails(row, isSecret(row.name), ids) },
  );
  const shown = rows.slice(0, fitting(lines.map(lineText)).length);
  const hints = [
    shown.some(({ value }) => value?.type === 'lazy') &&
      `(...) is not known without running the app's code${ids ? ', which evaluate: true does' : ''}.`,
    ids &&
      shown.some(({ depth, expanded }) => depth === 0 && !expanded) &&
      'search or all: true shows what is not listed.',
  ];
  const more = moreText({ offset, shown: shown.length, total }, 'rows', 'search');
  return [
    joinWords(valueText(subject, ids), source?.file && `in ${fileText(source.file)}`),
    ...[destroyed, summary].map((sentence) => sentence && remarkText(sentence)),
    total === 0 && (search ? `No property has ${quoted(search)} in its name.` : 'It has no properties.'),
    ...joinEmptyLines(lines.slice(0, shown.length)).map(lineText),
    joinWords(...hints),
    ...(ids ? more : more.map((sentence) => sentence.replace(/ For more.*/, ''))),
  ]
    .filter(Boolean)
    .join('\n');
}

export async function copyOfObject(app: AppClient, id: number): Promise<string> {
  return objectText(app, { id }, await readProperties(app, { id }));
}
