import * as v from 'valibot';
import { rowEntries, type RowsQuery, rowWindowEntries } from './rows.ts';
import { call, Count, feed, listOf, Milliseconds, Nothing, takes, Text } from './schema.ts';
import { Stack } from './stacks.ts';
import { Value } from './value.ts';

/** The kinds of pending work, in the order in which they are listed. */
export const waitKinds = ['transition', 'request', 'waiter', 'task', 'timer'] as const;
export const WaitKind = v.picklist(waitKinds);
export type WaitKind = v.InferOutput<typeof WaitKind>;

/** What a sentence calls one row of each kind. */
export const waitNouns: Record<WaitKind, string> = {
  transition: 'transition',
  request: 'store request',
  waiter: 'test waiter',
  task: 'task',
  timer: 'run-loop timer',
};

export const waitLimits = { runs: 20, args: 8 } as const;

export const Age = v.object({
  ms: Milliseconds,
  /** It began before Emberscope was watching, so it is at least this old. */
  isMinimum: v.boolean(),
});
export type Age = v.InferOutput<typeof Age>;

export const TaskRun = v.object({
  /** The task instance. */
  subject: Value,
  state: v.picklist(['running', 'queued']),
  args: listOf(Value, waitLimits.args),
  age: Age,
});
export type TaskRun = v.InferOutput<typeof TaskRun>;

export const WaitRow = v.object({
  ...rowEntries,
  kind: WaitKind,
  /** Such as `<Uploader>.save`, `index → posts`, `findAll post`, a timer's target and method, or a waiter's name. */
  name: Text,
  /** Such as `drop · 1 running · 2 dropped`, the pending hook, the URL, `debounce`, or a waiter's label. */
  detail: Text,
  /** Whether `settled()` of `@ember/test-helpers` waits for this row. */
  holdsSettled: v.boolean(),
  age: v.optional(Age),
  /** How long it is until a timer fires. */
  leftMs: v.optional(Milliseconds),
  /** The task, the transition, the record, the waiter or the timer's function. */
  subject: v.optional(Value),
  /** The owner of a task, the route that is awaited, the store, or the target of a timer. */
  owner: v.optional(Value),
  /** The oldest of a task's unfinished runs. */
  runs: v.optional(listOf(TaskRun, waitLimits.runs)),
  /** Whether the stack that started it is known. */
  hasStack: v.boolean(),
  /** That stack, if the query asked for it. */
  stack: v.optional(Stack),
});
export type WaitRow = v.InferOutput<typeof WaitRow>;

export const Settledness = v.object({
  /** It is `unknown` when nothing that can be read holds it, but something that `settled()` asks cannot be read. */
  state: v.picklist(['settled', 'unsettled', 'unknown']),
  /** One or two sentences that give the state and its reason. */
  text: Text,
  /** How many waiters are functions of the app's, which run only with `runWaiters`. */
  customWaiters: Count,
});
export type Settledness = v.InferOutput<typeof Settledness>;

export const WaitSource = v.object({
  kind: WaitKind,
  /** The number of rows of this kind, whatever the filters are. */
  count: Count,
  /** This is false if the kind cannot be read on this app at all. */
  isRead: v.boolean(),
  /** A sentence about what is not seen of this kind, and why. */
  limitation: v.optional(Text),
});
export type WaitSource = v.InferOutput<typeof WaitSource>;

export const WaitList = v.object({
  ...rowWindowEntries(WaitRow),
  settled: Settledness,
  sources: listOf(WaitSource, waitKinds.length),
  /** The QUnit test that is running, as `module: test`. */
  test: v.optional(Text),
});
export type WaitList = v.InferOutput<typeof WaitList>;

export interface WaitFilters {
  search: string;
  /** Lists only one kind, or only the rows that hold `settled()`. */
  only?: WaitKind | 'holding';
  /** Adds the stack to every row, or to the row with this key. */
  stacks?: true | string;
  /** Calls the waiters that are functions of the app's, on every read. */
  runWaiters?: boolean;
}

export const waitingContract = {
  /** Lists everything that is pending now, including what began before the panel opened. */
  'waiting.list': feed(takes<RowsQuery & WaitFilters>(), WaitList),
  /** The number of rows in that list. It is cheap enough to stay open. */
  'waiting.count': feed(takes(), Count),
  /** Cancels every run of a task, or one run. `id` is the handle of a row's or a run's `subject`. */
  'waiting.cancel': call(takes<{ id: number }>(), Nothing),
};
