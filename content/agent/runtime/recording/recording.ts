import type { RecorderName } from '../../../../extension/protocol/recorder.ts';
import { catchFault } from '../../../ember/faults.ts';
import type { Stop } from '../../../ember/patch.ts';
import type { Scope, Subscription } from '../scope.ts';
import { inSlices, type Job } from '../slices.ts';
import { timers } from '../timers.ts';

/** Fills a recording. */
export interface EntrySource<Entry> {
  capacity: number;
  /** Installs the wrappers. After a reload it is called just before the app starts routing. */
  start(scope: Scope, recording: Recording<Entry>): Stop;
  /**
   * Drops an entry's strong references to the app's objects. It runs shortly after each change, outside the
   * app's own calls.
   */
  releaseReferences?(scope: Scope, entry: Entry): void;
}

/** What a feature supplies to get `Record`, `Stop` and `Reload and record`. */
export interface Recorder<Entry = unknown> extends EntrySource<Entry> {
  name: RecorderName;
  /** After a reload this is called before the page's first script. */
  beforeEmber?(): Stop;
}

const releaseDelayMs = 100;

/** One app's bounded buffer for one recorder. It keeps recording while its tab is hidden, until it is stopped. */
export class Recording<Entry> {
  /** How many of the oldest entries were dropped to make room. */
  dropped = 0;
  #entries: Entry[] = [];
  #oldest = 0;
  #stop: Stop | undefined;
  /** The entries that may still hold strong references to the app's objects. */
  readonly #unreleased = new Set<Entry>();
  #timer: number | undefined;
  readonly #listeners = new Set<() => void>();

  constructor(
    private readonly scope: Scope,
    private readonly recorder: EntrySource<Entry>,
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

  /** Returns the entries, oldest first. */
  entries(): Entry[] {
    return [...this.#entries.slice(this.#oldest), ...this.#entries.slice(0, this.#oldest)];
  }

  add(entry: Entry): void {
    if (this.size < this.recorder.capacity) this.#entries.push(entry);
    else {
      this.#unreleased.delete(this.#entries[this.#oldest] as Entry);
      this.#entries[this.#oldest] = entry;
      this.#oldest = (this.#oldest + 1) % this.size;
      this.dropped++;
    }
    this.changed(entry);
  }

  /** Call this after changing an entry that was added earlier. */
  changed(entry?: Entry): void {
    if (entry && this.recorder.releaseReferences) {
      this.#unreleased.add(entry);
      this.#timer ??= timers.setTimeout(() => void inSlices(this.#releaseReferences()), releaseDelayMs);
    }
    for (const listener of this.#listeners) listener();
  }

  *#releaseReferences(): Job<void> {
    for (const entry of this.#unreleased) {
      this.#unreleased.delete(entry);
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
    this.#unreleased.clear();
    this.#oldest = this.dropped = 0;
    this.changed();
  }
}

/**
 * This keeps the app's own scope, because a caller may pass a feed's subscription, which a recording must not
 * retain.
 */
function createRecordings(scope: Scope): { scope: Scope; byRecorder: Map<unknown, unknown> } {
  return { scope, byRecorder: new Map() };
}

export function recordingOf<Entry>({ shared }: Scope, recorder: EntrySource<Entry>): Recording<Entry> {
  const { scope, byRecorder } = shared(createRecordings);
  if (!byRecorder.has(recorder)) byRecorder.set(recorder, new Recording(scope, recorder));
  return byRecorder.get(recorder) as Recording<Entry>;
}

export function recorderNamed(recorders: Recorder[], name: string): Recorder {
  const recorder = recorders.find((each) => each.name === name);
  if (!recorder) throw new Error(`There is no recorder named ${name}.`);
  return recorder;
}

/** Returns a recording, and marks the feed dirty whenever that recording changes. */
export function followRecording<Entry>(
  subscription: Subscription,
  recorder: Recorder<Entry>,
): Recording<Entry> {
  const recording = recordingOf(subscription, recorder);
  subscription.onClose(recording.onChange(subscription.markDirty));
  return recording;
}
