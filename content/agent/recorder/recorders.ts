import { timelineRecorder } from '../timeline/recorder.ts';
import { requestRecorder } from '../requests/recorder.ts';
import { deprecationRecorder } from '../deprecations/recorder.ts';
import { promiseRecorder } from '../promises/recorder.ts';
import type { Recorder } from './recording.ts';
import { performanceRecorder } from '../performance/recorder.ts';

const recorders: Recorder[] = [
  timelineRecorder,
  deprecationRecorder,
  promiseRecorder,
  requestRecorder,
  performanceRecorder,
];

export function recorderNamed(name: string): Recorder {
  const recorder = recorders.find((each) => each.name === name);
  if (!recorder) throw new Error(`There is no recorder named ${name}.`);
  return recorder;
}
