import type { StoreRequest } from '../requests/request.ts';
import type { Entry } from '../store/reader.ts';
import type { Store } from '../store/store.ts';

/** What the Timeline records. An event is added when it starts, and is filled in as it goes on. */

interface Timed {
  id: number;
  /** What it happened inside of. It is absent unless that is certain. */
  parent: TimelineEvent | undefined;
  /** By `performance.now()`. An event that takes no time ends as it starts. */
  start: number;
  end: number | undefined;
}

export interface TransitionEvent extends Timed {
  kind: 'transition';
  from: string | undefined;
  to: string | undefined;
  /** The URL, when the transition began from one. */
  url?: string;
  queryParamsOnly?: boolean;
  /** `replaced`: another transition began, and it is not known to come from a hook of this one. */
  outcome: 'running' | 'completed' | 'unchanged' | 'redirected' | 'replaced' | 'aborted' | 'failed';
  /** The hook or action handler that redirected, aborted or threw. */
  by?: TimelineEvent;
  /** The hook whose promise was pending when it was replaced or aborted. */
  during?: HookEvent;
  next?: TransitionEvent;
  error?: unknown;
}

export const hookNames = ['beforeModel', 'model', 'afterModel', 'redirect', 'setupController'] as const;
export type HookName = (typeof hookNames)[number];

export interface HookEvent extends Timed {
  kind: 'hook';
  hook: HookName;
  routeName: string;
  route: object | undefined;
  /** The app does not define it. */
  inherited?: boolean;
  /** `abandoned`: the transition ended while its promise was pending. */
  outcome: 'running' | 'returned' | 'resolved' | 'threw' | 'rejected' | 'abandoned' | 'skipped';
  skipped?: 'model was passed' | 'already active';
  /** The result, the error, or the model that was passed. */
  value?: unknown;
}

export interface SubstateEvent extends Timed {
  kind: 'substate';
  routeName: string;
}

export interface ActionEvent extends Timed {
  kind: 'action';
  name: string;
  args: unknown[];
  chain: StepEvent[];
  /** `bubbled`: each handler returned true. */
  outcome: 'running' | 'handled' | 'bubbled' | 'unhandled' | 'threw';
  error?: unknown;
}

/** A component, controller or route that an action reached. */
export interface StepEvent extends Timed {
  kind: 'step';
  action: ActionEvent;
  name: string;
  target: WeakRef<object>;
  outcome: 'no handler' | 'running' | 'handled' | 'bubbled' | 'threw';
}

/** A click, key press or other DOM event in whose listener something was recorded. */
export interface InputEvent extends Timed {
  kind: 'input';
  type: string;
  /** Such as `on button "Save"`, as it was then. */
  on: string;
  target: WeakRef<object> | undefined;
}

export interface RequestEvent extends Timed {
  kind: 'request';
  request: StoreRequest;
}

/** Records of one type that changed in the same way at the same time. */
export interface RecordsEvent extends Timed {
  kind: 'records';
  store: Store;
  type: string;
  change:
    'received' | 'pushed' | 'created' | 'changed' | 'saving' | 'invalid' | 'deleted' | 'clean' | 'removed';
  count: number;
  /** There were more than could be examined. */
  more?: boolean;
  /** The first of them. A record that is arriving has only its id so far. */
  records: { id: string | null; entry?: WeakRef<Entry> }[];
  /** The attributes that changed. */
  keys?: string[];
}

export interface RenderEvent extends Timed {
  kind: 'render';
  /** The first few that the pass created or updated for their own sake. */
  names: string[];
  count: number;
}

export type TimelineEvent =
  | TransitionEvent
  | HookEvent
  | SubstateEvent
  | ActionEvent
  | StepEvent
  | InputEvent
  | RequestEvent
  | RecordsEvent
  | RenderEvent;

export type EventOf<Kind> = Extract<TimelineEvent, { kind: Kind }>;
export type Details<Kind> = Omit<EventOf<Kind>, keyof Timed | 'kind'> & Partial<Pick<Timed, 'start' | 'end'>>;
