import type { RecorderName } from '../../../../extension/protocol/recorder.ts';
import { catchFault } from '../../../ember/faults.ts';
import type { Stop } from '../../../ember/patch.ts';
import type { Scope, Subscription } from '../scope.ts';
import { inSlices, type Job } from '../slices.ts';
import { timers } from '../timers.ts';

/** What a feature supplies to get `Record`, `Stop` and `Reload and record`. */
export interface Recorder<Entry = unknown> {
  name: RecorderName;
  capacity: number;
  /** Installs its wrappers. On "Reload and record" it is called just before the app starts routing. */
  start(scope: Scope, recording: Recording<Entry>): Stop;
  /** On "Reload and record", called before the page's first script. */
  beforeEmber?(): Stop;
  /** Makes an entry let go of the app's objects. It runs soon after each change, and so outside the app's calls. */
  releaseReferences?(scope: Scope, entry: Entry): void;
}

const looseningDelay = 100;

/** One app's bounded buffer for one recorder. It goes on while its tab is hidden, until it is stopped. */
export class Recording<Entry> {
  /** How many of the oldest entries had to go. */
  dropped = 0;
  #entries: Entry[] = [];
  #oldest = 0;
  #stop: Stop | undefined;
  /** Those that may still hold something of the app's. */
  readonly #fresh = new Set<Entry>();
  #timer: number | undefined;
  readonly #listeners = new Set<() => void>();

  constructor(
    private readonly scope: Scope,
    private readonly recorder: Recorder<Entry>,
  ) {
    scope.onEnd(() => {
      this.stop();
      this.clear();
      timers.clearTimeout(this.#timer);
    });
  }

  get active(): boolean {
    return this.#stop !== undefined;
  }

  get size(): number {
    return this.#entries.length;
  }

  /** Oldest first. */
  entries(): Entry[] {
    return [...this.#entries.slice(this.#oldest), ...this.#entries.slice(0, this.#oldest)];
  }

  add(entry: Entry): void {
    if (this.size < this.recorder.capacity) this.#entries.push(entry);
    else {
      this.#fresh.delete(this.#entries[this.#oldest] as Entry);
      this.#entries[this.#oldest] = entry;
      this.#oldest = (this.#oldest + 1) % this.size;
      this.dropped++;
    }
    this.changed(entry);
  }

  /** Call after changing an entry that was added before. */
  changed(entry?: Entry): void {
    if (entry && this.recorder.releaseReferences) {
      this.#fresh.add(entry);
      this.#timer ??= timers.setTimeout(() => void inSlices(this.#loosenFresh()), looseningDelay);
    }
    for (const listener of this.#listeners) listener();
  }

  *#loosenFresh(): Job<void> {
    for (const entry of this.#fresh) {
      this.#fresh.delete(entry);
      catchFault(() => this.recorder.releaseReferences?.(this.scope, entry));
      yield;
    }
    this.#timer = undefined;
  }

  onChange(listener: () => void): Stop {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  start(): void {
    this.#stop ??= this.recorder.start(this.scope, this);
    this.changed();
  }

  stop(): void {
    if (this.#stop) catchFault(this.#stop);
    this.#stop = undefined;
    this.changed();
  }

  clear(): void {
    this.#entries = [];
    this.#fresh.clear();
    this.#oldest = this.dropped = 0;
    this.changed();
  }
}

const recordings = (scope: Scope): { scope: Scope; all: Map<unknown, unknown> } => ({
  scope,
  all: new Map(),
});

export function recordingOf<Entry>({ shared }: Scope, recorder: Recorder<Entry>): Recording<Entry> {
  const { scope, all } = shared(recordings);
  if (!all.has(recorder)) all.set(recorder, new Recording(scope, recorder));
  return all.get(recorder) as Recording<Entry>;
}

export function recorderNamed(recorders: Recorder[], name: string): Recorder {
  const recorder = recorders.find((each) => each.name === name);
  if (!recorder) throw new Error(`There is no recorder named ${name}.`);
  return recorder;
}

/** The recording behind a feed, which is then read again whenever the recording changes. */
export function followRecording<Entry>(
  subscription: Subscription,
  recorder: Recorder<Entry>,
): Recording<Entry> {
  const recording = recordingOf(subscription, recorder);
  subscription.onClose(recording.onChange(subscription.markDirty));
  return recording;
}
