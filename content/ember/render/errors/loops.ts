import type { App } from '../../app.ts';
import { findTagStore, type TagStore } from '../../objects/tracked-reads.ts';
import { before, type Stop, stopAll } from '../../patch.ts';
import { isObject, dataProperty, messageOf } from '../../reflect.ts';
import { captureStack } from '../../stack.ts';
import { defineDataProperty } from '../../traps.ts';
import type { LoopWrite } from './failure.ts';

/** Ember gives up after 1,000 passes in a row, and its early versions after 5 or 10. */
const minPasses = 5;
const longRunPasses = 100;
const longRunMemoryMs = 1_000;
/** There is a second sample, because a loop may begin in the middle of a run of healthy passes. */
const sampleStarts = [20, 200];
const sampleLength = 16;
const maxObjects = 2_000;
const maxTags = 20_000;

/**
 * Notes the writes to every property that Glimmer looks up. A tag does not know its owner, but the tag store does,
 * and a write assigns the tag's `revision`.
 */
function sampleWrites(store: TagStore, writes: Map<object, LoopWrite & { count: number }>): Stop {
  const objects = new Set<object>();
  const stops: Stop[] = [];

  function watchTag(object: object, key: string, tag: object): void {
    let revision = dataProperty(tag, 'revision');
    Reflect.defineProperty(tag, 'revision', {
      get: () => revision,
      set(next: unknown) {
        revision = next;
        const write = writes.get(tag) ?? { object, key, stack: captureStack('Write'), count: 0 };
        write.count++;
        writes.set(tag, write);
      },
    });
    stops.push(() => defineDataProperty(tag, 'revision', revision));
  }

  stops.push(
    before(store, 'get', (_store, [object]) => {
      if (!isObject(object) || objects.has(object) || objects.size >= maxObjects) return;
      objects.add(object);
      const tags: unknown = WeakMap.prototype.get.call(store, object);
      if (!(tags instanceof Map)) return;
      for (const [key, tag] of tags as Map<unknown, object>)
        if (typeof key === 'string' && stops.length < maxTags) watchTag(object, key, tag);
    }),
  );
  return stopAll(stops);
}

/** Counts the passes that follow each other with no pause, and finds out what keeps a long run of them going. */
export class LoopTracker {
  private passes = 0;
  private writes = new Map<object, LoopWrite & { count: number }>();
  private stopSampling: Stop | undefined;
  /** When the last long run ended. Its error is reported a little later. */
  private longRunEnd = -Infinity;

  constructor(private readonly app: App) {}

  get isLooping(): boolean {
    return this.passes >= minPasses;
  }

  /** Each pass of a loop is deeper in the call stack, which often overflows before Ember gives up. */
  get mayOverflow(): boolean {
    return this.passes >= longRunPasses;
  }

  get hadLongRun(): boolean {
    return this.mayOverflow || performance.now() - this.longRunEnd < longRunMemoryMs;
  }

  /** A property that was written only once in the sample is no part of the loop. */
  loopWrites(): LoopWrite[] {
    return [...this.writes.values()].filter(({ count }) => count > 1);
  }

  onPass(): void {
    // Ember repeats its passes synchronously, so a microtask runs only once they are over.
    if (this.passes++ === 0) queueMicrotask(() => this.endRun());
    if (sampleStarts.includes(this.passes - sampleLength)) this.stopSampling?.();
    if (!sampleStarts.includes(this.passes)) return;
    const store = findTagStore(this.app.application);
    this.writes = new Map();
    this.stopSampling = store && sampleWrites(store, this.writes);
  }

  endRun(): void {
    this.stopSampling?.();
    // After an overflow Ember resumes the loop in its next run loop, where it may give up too soon for a new sample.
    if (this.mayOverflow) this.longRunEnd = performance.now();
    else this.writes.clear();
    this.passes = 0;
  }
}

export function isStackOverflow(error: unknown): boolean {
  return /^(Maximum call stack size exceeded|too much recursion)/.test(messageOf(error));
}
