import type { App } from '../app.ts';
import { readTask, readTaskInstance } from './tasks.ts';

export interface EndedRuns {
  dropped: number;
  cancelled: number;
  /** If this is false, more runs than these may have been dropped or cancelled. */
  isExact: boolean;
}

const lastRunKeys = [
  'last',
  'lastPerformed',
  'lastComplete',
  'lastSuccessful',
  'lastErrored',
  'lastCanceled',
];

/** A task counts only its performs. This works out from that count and its last runs how its earlier runs ended. */
export function earlierEndedRuns(app: App, object: object): EndedRuns {
  const counts = { dropped: 0, cancelled: 0, isExact: true };
  const task = readTask(app, object);
  const ended = task ? Number(task.field('performCount')) - task.unfinished.length : 0;
  if (!task || !(ended > 0)) return counts;
  const states = [...new Set(lastRunKeys.map((key) => task.field(key)))]
    .flatMap((run) => readTaskInstance(run)?.state ?? [])
    .filter((state) => state !== 'running' && state !== 'waiting');
  for (const state of states) if (state === 'dropped' || state === 'cancelled') counts[state]++;
  const unknown = ended - states.length;
  if (unknown <= 0) return counts;
  const policy = task.policy()?.name;
  // A run that the policy ends never becomes `lastComplete`, and every other run does.
  if (task.field('lastComplete') || !policy || policy === 'enqueue') return { ...counts, isExact: false };
  counts[policy === 'restartable' ? 'cancelled' : 'dropped'] += unknown;
  return counts;
}
