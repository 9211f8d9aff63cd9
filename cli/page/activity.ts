import type { AppClient } from '../../extension/client/app-client.ts';
import { readFeed } from '../../extension/client/read-feed.ts';
import type { RowsQuery } from '../../extension/protocol/rows.ts';
import type { WaitRow } from '../../extension/protocol/waiting.ts';

const lastRows: RowsQuery = { range: { start: Number.MAX_SAFE_INTEGER, count: 200 }, toggled: [] };

const briefMs = 1_500;

interface Activity {
  isBooting: boolean;
  /** The keys of the transitions and the store requests that are pending. */
  transitions: string[];
  requests: string[];
  /** The names of the timers that are about to fire and the tasks that have just begun, as after a debounce. */
  briefWaits: string[];
  /** The names of all that is pending. */
  waits: string[];
  /** It changes with the URL, with each transition or request, and with the record counts. */
  state: unknown;
}

/** A clock or a poll sets a new timer each time, so waits are told apart by name. */
const nameOf = ({ kind, name }: WaitRow): string => `${kind} ${name}`;

function isBrief({ kind, leftMs = Infinity, age }: WaitRow): boolean {
  return kind === 'timer'
    ? leftMs <= briefMs
    : kind === 'task' && !!age && !age.isMinimum && age.ms <= briefMs;
}

export async function readActivity(app: AppClient): Promise<Activity> {
  // A feed fails if the app lacks its feature or is still booting. The other feeds are still used.
  const optional = <T>(answer: Promise<T>): Promise<T | undefined> => answer.catch(() => undefined);
  const [status, timeline, requests, models, waiting] = await Promise.all([
    optional(readFeed(app, 'app.status', {})),
    optional(
      readFeed(app, 'timeline.events', {
        ...lastRows,
        openAll: false,
        search: '',
        hidden: ['action', 'task', 'request', 'record', 'render'],
        defaultHooks: false,
      }),
    ),
    optional(
      readFeed(app, 'requests.list', { ...lastRows, search: '', problemsOnly: false, unmasked: false }),
    ),
    optional(readFeed(app, 'data.models', { store: undefined })),
    optional(readFeed(app, 'waiting.list', { range: { start: 0, count: 100 }, toggled: [], search: '' })),
  ]);
  const transitions = timeline?.rows.filter(({ category }) => category === 'transition') ?? [];
  return {
    isBooting: !status,
    transitions: transitions
      .filter(({ result }) => result === 'running')
      .map(({ key }) => `${app.key} ${key}`),
    requests: requests?.rows.filter(({ state }) => state === 'pending').map(({ key }) => key) ?? [],
    briefWaits: waiting?.rows.filter(isBrief).map(nameOf) ?? [],
    waits: waiting?.rows.map(nameOf) ?? [],
    state: [app.key, status?.url, transitions.at(-1)?.key, requests?.rows.at(-1)?.key, models],
  };
}
