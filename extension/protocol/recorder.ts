import * as v from 'valibot';
import { events } from './events.ts';
import { call, Count, feed, listOf, Nothing, takes, Text } from './schema.ts';

export const recorderNames = ['timeline', 'performance', 'promises', 'deprecations', 'requests'] as const;
export type RecorderName = (typeof recorderNames)[number];

/**
 * Returns a script to run before the page's own. It starts the agent and has these recorders wait for an app
 * to boot. The `extras` record for the tabs in which the user did not ask.
 */
export function recordingScript(agent: string, names: RecorderName[], extras: RecorderName[] = []): string {
  const requests = (type: string, list: RecorderName[]): string =>
    list.map((name) => `dispatchEvent(new CustomEvent('${type}', { detail: '${name}' }));`).join('');
  return `${agent}\n;${requests(events.record, names)}${requests(events.recordExtra, extras)}`;
}

export const RecorderStatus = v.object({
  active: v.boolean(),
  size: Count,
  dropped: Count,
  /** Each sentence names something that the running recorder could not attach to. */
  gaps: listOf(Text, 10),
});
export type RecorderStatus = v.InferOutput<typeof RecorderStatus>;

export const recorderContract = {
  'recorder.status': feed(takes<{ name: RecorderName }>(), RecorderStatus),
  'recorder.control': call(takes<{ name: RecorderName; command: 'start' | 'stop' | 'clear' }>(), Nothing),
};
