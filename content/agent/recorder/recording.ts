import type { RecorderName } from '../../../extension/protocol/recorder.ts';
import { guarded, type Stop } from '../../ember/patch.ts';
import type { Scope } from '../feature.ts';

/** What a feature supplies to get `Record`, `Stop` and `Reload and record`. */
export interface Recorder<Entry = unknown> {
  name: RecorderName;
  capacity: number;
  /** Installs its wrappers. On "Reload and record" it is called just before the app starts routing. */
  start(scope: Scope, recording: Recording<Entry>): Stop;
  /** On "Reload and record", called before the page's first script. */
  beforeEmber?(): Stop;
}

/** One app's bounded buffer for one recorder. It goes on while its tab is hidden, until it is stopped. */
export class Recording<Entry> {
  /** How many of the oldest entries had to go. */
  dropped = 0;
  #entries: Entry[] = [];
  #oldest = 0;
  #stop: Stop | undefined;
  readonly #listeners = new Set<() => void>();

  constructor(
    private readonly scope: Scope,
    private readonly recorder: Recorder<Entry>,
  ) {
    scope.onEnd(() => this.stop());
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
      this.#entries[this.#oldest] = entry;
      this.#oldest = (this.#oldest + 1) % this.size;
      this.dropped++;
    }
    this.changed();
  }

  /** Call after changing an entry that was added before. */
  changed(): void {
    for (const listener of this.#listeners) listener();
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
    if (this.#stop) guarded(this.#stop);
    this.#stop = undefined;
    this.changed();
  }

  clear(): void {
    this.#entries = [];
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
