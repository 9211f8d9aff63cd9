import * as v from 'valibot';
import { call, Count, feed, Nothing, takes } from './schema.ts';

export type RecorderName = 'timeline' | 'performance' | 'promises' | 'deprecations' | 'requests';

export const RecorderStatus = v.object({ active: v.boolean(), size: Count, dropped: Count });
export type RecorderStatus = v.InferOutput<typeof RecorderStatus>;

export const recorderContract = {
  'recorder.status': feed(takes<{ name: RecorderName }>(), RecorderStatus),
  'recorder.control': call(takes<{ name: RecorderName; command: 'start' | 'stop' | 'clear' }>(), Nothing),
};
