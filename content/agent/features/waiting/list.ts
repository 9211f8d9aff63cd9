import { clip } from '../../../../extension/protocol/limits.ts';
import { nameMatcher } from '../../../../extension/protocol/search.ts';
import {
  type WaitFilters,
  type WaitKind,
  type WaitList,
  waitNouns,
  type WaitRow,
} from '../../../../extension/protocol/waiting.ts';
import type { Rows, RowsQuery } from '../../../../extension/protocol/rows.ts';
import { runningTestName } from '../../../ember/waiting/test-page.ts';
import { functionWaiters } from '../../../ember/waiting/test-waiters.ts';
import type { Scope } from '../../runtime/scope.ts';
import { inSlices, type Job } from '../../runtime/slices.ts';
import { clampRange } from '../../runtime/tree-window.ts';
import { framesOf } from '../stacks/frames.ts';
import { findMissingNames } from './names.ts';
import { settlednessOf } from './settled.ts';
import { type Wait, type Waits, waitsOf } from './source.ts';
import { waitSources } from './sources.ts';

interface Group {
  kind: WaitKind;
  holdsSettled: boolean;
  waits: Waits;
}

function* filterGroups(groups: Group[], { only, search }: WaitFilters): Job<Group[]> {
  const chosen = groups.filter(
    ({ kind, holdsSettled }) => !only || (only === 'holding' ? holdsSettled : kind === only),
  );
  const matches = nameMatcher(search);
  if (!matches) return chosen;
  const filtered: Group[] = [];
  for (const group of chosen) {
    const kept: Wait[] = [];
    for (let index = 0; index < group.waits.size; index++) {
      const wait = group.waits.at(index);
      if (wait && matches(`${waitNouns[group.kind]} ${wait.name} ${wait.detail}`)) kept.push(wait);
      yield;
    }
    filtered.push({ ...group, waits: waitsOf(kept, (wait) => wait) });
  }
  return filtered;
}

function rowOf(
  { values }: Scope,
  { kind, holdsSettled }: Group,
  wait: Wait,
  stacks: WaitFilters['stacks'],
): WaitRow {
  const { key, name, detail, age, leftMs, stack } = wait;
  const error = stacks === true || stacks === key ? stack?.() : undefined;
  return {
    key,
    kind,
    name: clip(name, 300),
    detail: clip(detail, 500),
    holdsSettled,
    age,
    leftMs,
    ...wait.objects(),
    hasStack: stack !== undefined,
    stack: error && { frames: framesOf(error), error: values.preview(error) },
  };
}

/** Describes only the rows in the range. */
function* rowWindow(scope: Scope, groups: Group[], query: RowsQuery & WaitFilters): Job<Rows<WaitRow>> {
  const total = groups.reduce((sum, { waits }) => sum + waits.size, 0);
  const { start, end } = clampRange(query, total);
  const rows: WaitRow[] = [];
  let offset = 0;
  for (const group of groups) {
    for (let index = Math.max(0, start - offset); index < Math.min(group.waits.size, end - offset); index++) {
      const wait = group.waits.at(index);
      if (wait) rows.push(rowOf(scope, group, wait, query.stacks));
      yield;
    }
    offset += group.waits.size;
  }
  return { total, start, rows };
}

function* readRows(scope: Scope, groups: Group[], query: RowsQuery & WaitFilters): Job<Rows<WaitRow>> {
  const rows = yield* rowWindow(scope, yield* filterGroups(groups, query), query);
  if (!(yield* findMissingNames(scope.app))) return rows;
  return yield* rowWindow(scope, yield* filterGroups(groups, query), query);
}

export async function readWaitList(
  scope: Scope,
  query: RowsQuery & WaitFilters,
  signal: AbortSignal,
): Promise<WaitList> {
  const sources = scope.shared(waitSources);
  await sources.findEarlier();
  const groups = sources.list.map((source) => {
    const { kind } = source;
    const waits = source.list(query);
    return {
      kind,
      waits,
      holdsSettled: source.holdsSettled(),
      status: { kind, count: waits.size, ...source.coverage() },
    };
  });
  const customWaiters = functionWaiters(scope.app).filter(({ isHarmless }) => !isHarmless).length;
  const holding = groups.filter(({ holdsSettled }) => holdsSettled).map(({ status }) => status);
  const settled = settlednessOf({
    holding,
    customWaiters,
    unasked: query.runWaiters ? 0 : customWaiters,
    isAwaited: sources.isSettledAwaited(),
  });
  const test = runningTestName();
  const rows = await inSlices(readRows(scope, groups, query), signal);
  return { ...rows, settled, sources: groups.map(({ status }) => status), test };
}
