import type { AppClient } from '../../extension/client/app-client.ts';
import { readFeed } from '../../extension/client/read-feed.ts';
import type { PayloadRow } from '../../extension/protocol/requests.ts';
import { nameMatcher } from '../../extension/protocol/search.ts';
import { mask } from '../../extension/protocol/secrets.ts';
import { assertOffset, fitting, moreText } from '../../extension/text/page.ts';
import { nameText, quoted } from '../../extension/text/quote.ts';
import { type Ids, joinWords, valueText } from '../../extension/text/values.ts';
import { readAllRows } from '../page/lists.ts';

/** The agent has masked the payload already. A row that has children needs no preview of them. */
function payloadLine({ depth = 0, name, value, expanded, mark, note }: PayloadRow): string {
  return joinWords(
    `${' '.repeat(Math.min(depth, 40))}${nameText(name)}:`,
    value && !expanded && (value.text === mask ? mask : valueText(value, undefined, { maxLength: 100 })),
    mark && `[${mark}]`,
    note && `(${quoted(note, 200)})`,
  );
}

/** Describes a store request, with what was sent and what the server answered. */
export async function requestLines(
  app: AppClient,
  key: string,
  { search = '', offset = 0, limit = 80 }: { search?: string; offset?: number; limit?: number },
  ids: Ids,
): Promise<(string | false | undefined)[]> {
  const address = { key, unmasked: false };
  const details = await readFeed(app, 'requests.details', address);
  if (!details)
    throw new Error('That id has expired, because the request has left the log of recent requests.');
  const { call, method, url, status, state, failure, records, recordCount } = details.row;
  const payload = await readAllRows((query) =>
    readFeed(app, 'requests.payload', { ...query, ...address, side: 'raw' }),
  );
  const matches = nameMatcher(search);
  const rows = payload.rows.filter(({ name }) => matches?.(name) ?? true);
  assertOffset(offset, rows.length);
  const lines = fitting(rows.slice(offset, offset + limit).map(payloadLine), 6_000);
  return [
    joinWords(
      `request ${quoted(call, 200)}:`,
      method && nameText(method),
      url && quoted(url),
      status?.toString(),
      state,
    ),
    failure && `Failure: ${quoted(failure, 500)}`,
    recordCount > 0 &&
      `Records (${recordCount}): ${records.map((record) => valueText(record, ids)).join(', ')}${recordCount > records.length ? ', …' : ''}`,
    ...(offset === 0
      ? [...details.warnings, ...details.notes].map((sentence) => `Note: ${quoted(sentence, 400)}`)
      : []),
    ...lines,
    ...moreText({ offset, shown: lines.length, total: rows.length }, 'payload rows', 'search'),
  ];
}
