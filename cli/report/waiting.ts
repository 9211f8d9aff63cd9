import type { AppClient } from '../../extension/client/app-client.ts';
import { readFeed } from '../../extension/client/read-feed.ts';
import { limits } from '../../extension/protocol/limits.ts';
import type { ReportedApp } from './format.ts';

/** Reads the first page of the Waiting tab. The arguments of tasks are left out, because they may be secrets. */
export async function readWaiting(app: AppClient, report: ReportedApp): Promise<void> {
  const range = { start: 0, count: limits.rows };
  const { rows, total, settled, sources } = await readFeed(app, 'waiting.list', {
    range,
    toggled: [],
    search: '',
  });
  report.waiting = {
    settled: settled.state === 'unknown' ? null : settled.state === 'settled',
    summary: settled.text,
    total,
    rows: rows.map(({ kind, name, detail, holdsSettled, age, leftMs }) => ({
      kind,
      name,
      detail,
      holdsSettled,
      ageMs: age?.ms ?? null,
      leftMs: leftMs ?? null,
    })),
    limitations: sources.flatMap(({ limitation }) => limitation ?? []),
  };
}
