import * as v from 'valibot';
import { events } from './events.ts';
import { call, Count, feed, listOf, Nothing, takes, Text } from './schema.ts';

export type RecorderName = 'timeline' | 'performance' | 'promises' | 'deprecations' | 'requests';

/**
 * Returns a script to run before the page's own. It starts the agent and has these recorders wait for an app
 * to boot.
 */
export function recordingScript(agent: string, names: RecorderName[]): string {
  const requests = names.map(
    (name) => `dispatchEvent(new CustomEvent('${events.record}', { detail: '${name}' }));`,
  );
  return `${agent}\n;${requests.join('')}`;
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
