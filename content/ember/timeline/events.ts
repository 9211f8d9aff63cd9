// The events that the Timeline records. An event is added when it starts, and is updated in place until it ends.
import type { TaskInstance } from '../addons/tasks.ts';
import type { StoreRequest } from '../requests/request.ts';
import type { Entry } from '../store/reader.ts';
import type { Store } from '../store/store.ts';

interface EventBase {
  id: number;
  /** The event that caused this one. It is set only when the cause is certain. */
  parent: TimelineEvent | undefined;
  /** Both times come from `performance.now()`. They are equal for an event that takes no time. */
  start: number;
  end: number | undefined;
}

export interface TransitionEvent extends EventBase {
  kind: 'transition';
  from: string | undefined;
  to: string | undefined;
  /** The URL, when the transition began from one. */
  url?: string;
  queryParamsOnly?: boolean;
  /** Whether this router is too old for its hooks to be recorded. */
  lacksHooks?: boolean;
  /** The query params that changed, if no model hook ran because none of them has `refreshModel`. */
  paramsWithoutRefresh?: string[];
  /** `replaced` means that another transition began, which is not known to come from a hook of this one. */
  outcome: 'running' | 'completed' | 'unchanged' | 'redirected' | 'replaced' | 'aborted' | 'failed';
  /** The hook or action handler that redirected, aborted or threw. */
  endedBy?: TimelineEvent;
  /** The hook whose promise was pending when it was replaced or aborted. */
  pendingHook?: HookEvent;
  /** The transition that redirected or replaced it. */
  next?: TransitionEvent;
  /** Whether the render that followed it threw. */
  hasRenderFailed?: boolean;
  error?: unknown;
}

export const hookNames = ['beforeModel', 'model', 'afterModel', 'redirect', 'setupController'] as const;
export type HookName = (typeof hookNames)[number];

export interface HookEvent extends EventBase {
  kind: 'hook';
  hook: HookName;
  routeName: string;
  route: object | undefined;
  /** Whether this is Ember's default hook, because the app does not define it. */
  inherited?: boolean;
  /** `abandoned` means that the transition ended while the hook's promise was pending. */
  outcome: 'running' | 'returned' | 'resolved' | 'threw' | 'rejected' | 'abandoned' | 'skipped';
  skipped?: 'model was passed' | 'already active';
  /** The result, the error, or the model that was passed. */
  value?: unknown;
}

export interface SubstateEvent extends EventBase {
  kind: 'substate';
  routeName: string;
}

export interface ActionEvent extends EventBase {
  kind: 'action';
  name: string;
  args: unknown[];
  chain: StepEvent[];
  /** `bubbled` means that every handler returned true. */
  outcome: 'running' | 'handled' | 'bubbled' | 'unhandled' | 'threw';
  error?: unknown;
}

/** A component, controller or route that an action reached. */
export interface StepEvent extends EventBase {
  kind: 'step';
  action: ActionEvent;
  name: string;
  target: WeakRef<object>;
  outcome: 'no handler' | 'running' | 'handled' | 'bubbled' | 'threw';
}

/** A click, key press or other DOM event in whose listener something was recorded. */
export interface InputEvent extends EventBase {
  kind: 'input';
  type: string;
  /** Describes the target at the time of the event, as in `on button "Save"`. */
  targetText: string;
  target: WeakRef<object> | undefined;
}

export interface RequestEvent extends EventBase {
  kind: 'request';
  request: StoreRequest;
}

/** Records of one type that changed in the same way at the same time. */
export interface RecordsEvent extends EventBase {
  kind: 'records';
  store: Store;
  type: string;
  change:
    'received' | 'pushed' | 'created' | 'changed' | 'saving' | 'invalid' | 'deleted' | 'clean' | 'removed';
  count: number;
  /** Whether more records changed than were examined. */
  hasMore?: boolean;
  /** The first few records. One that has not entered the store yet has only an id. */
  records: { id: string | null; entry?: WeakRef<Entry> }[];
  /** The attributes that changed. */
  keys?: string[];
}

export interface RenderEvent extends EventBase {
  kind: 'render';
  /** The first few templates and components that rendered, without those that only contain a change. */
  names: string[];
  count: number;
}

/** A render that threw. */
export interface RenderErrorEvent extends EventBase {
  kind: 'error';
  summary: string;
  error: unknown;
}

/** One run of an ember-concurrency task. */
export interface TaskEvent extends EventBase {
  kind: 'task';
  /** The task and its owner, as in `<Uploader>.save`. A minified owner gets its name a moment later. */
  name: () => string;
  run: unknown;
  args: unknown[];
  outcome: TaskInstance['state'];
  /** The result or the error. */
  value?: unknown;
  /** Why it was cancelled or dropped. */
  reason?: string;
  /** Whether it began before the recording did. Its start is then that of the recording. */
  isJoinedLate?: boolean;
}

export type TimelineEvent =
  | TransitionEvent
  | HookEvent
  | SubstateEvent
  | ActionEvent
  | StepEvent
  | InputEvent
  | RequestEvent
  | TaskEvent
  | RecordsEvent
  | RenderEvent
  | RenderErrorEvent;

export type EventOf<Kind> = Extract<TimelineEvent, { kind: Kind }>;
export type EventDetails<Kind> = Omit<EventOf<Kind>, keyof EventBase | 'kind'> &
  Partial<Pick<EventBase, 'start' | 'end'>>;
