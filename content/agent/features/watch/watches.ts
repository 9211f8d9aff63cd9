import type { Value } from '../../../../extension/protocol/value.ts';
import { watchLimits } from '../../../../extension/protocol/watch.ts';
import { catchFault } from '../../../ember/faults.ts';
import type { Stop } from '../../../ember/patch.ts';
import type { Property, Watchable, Write, WriteWatch } from '../../../ember/subject.ts';
import type { Scope } from '../../runtime/scope.ts';
import { timers } from '../../runtime/timers.ts';
import type { Values } from '../../runtime/values.ts';
import { stackText } from '../stacks/frames.ts';
import { pauseOnWrite } from './pause.ts';

/** A property that was deleted or redefined gives no signal, so each watch looks for that at this interval. */
const refreshIntervalMs = 250;

export interface LoggedWrite {
  id: number;
  previous: Value;
  next: Value;
  time: number;
  /** An error keeps the objects of its frames alive, so it is soon replaced by its text. */
  stack: Error | string | undefined;
}

/** One watched property and its last writes. It keeps the property's object alive, but none of its values. */
export class Watch {
  count = 0;
  pausesOnNext = false;
  /** Oldest first. It may hold more than the limit, because it is trimmed in batches. */
  private writes: LoggedWrite[] = [];
  private lastWriteId = 0;
  private readonly source: WriteWatch;

  constructor(
    readonly id: number,
    readonly owner: object,
    readonly name: string,
    readonly watchable: Watchable,
    private readonly values: Values,
    private readonly onChange: () => void,
  ) {
    this.source = watchable.watch((write) => this.onWrite(write));
  }

  newestFirst(): LoggedWrite[] {
    return this.writes.slice(-watchLimits.writes).reverse();
  }

  refresh(): void {
    this.source.refresh();
    this.writes.splice(0, this.writes.length - watchLimits.writes);
    for (const write of this.writes)
      if (typeof write.stack === 'object') write.stack = stackText(write.stack);
  }

  clear(): void {
    this.writes = [];
    this.count = 0;
    this.onChange();
  }

  setPause(onNext: boolean): void {
    this.pausesOnNext = onNext;
    this.onChange();
  }

  stop(): void {
    this.source.stop();
  }

  private onWrite({ previous, next, stack, isOnStack }: Write): void {
    const { values, writes } = this;
    this.count++;
    writes.push({
      id: ++this.lastWriteId,
      previous: values.previewPeeked(previous),
      next: values.previewPeeked(next),
      time: Math.round(performance.timeOrigin + timers.now()),
      stack,
    });
    if (writes.length > 2 * watchLimits.writes) writes.splice(0, watchLimits.writes);
    this.onChange();
    if (!this.pausesOnNext || !isOnStack) return;
    this.pausesOnNext = false;
    pauseOnWrite({ property: this.name, oldValue: previous?.value, newValue: next?.value });
  }
}

/** The watches of one app. They go on while the panel is hidden, because the user pauses in Sources. */
export class Watches {
  /** Newest first. */
  list: Watch[] = [];
  private lastId = 0;
  private timer: number | undefined;
  private readonly listeners = new Set<() => void>();

  constructor(private readonly values: Values) {}

  /** The listener is called in the middle of the app's writes, so it must be cheap. */
  onChange(listener: () => void): Stop {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  of({ name, watchable }: Property): Watch | undefined {
    return this.list.find((watch) => watch.watchable.holder === watchable?.holder && watch.name === name);
  }

  find(id: number): Watch | undefined {
    return this.list.find((watch) => watch.id === id);
  }

  /** `owner` is what the inspector shows, which may be a `Subject`. */
  start(owner: object, property: Property): Watch {
    const { name, watchable, readOnly } = property;
    const existing = this.of(property);
    if (existing) return existing;
    if (!watchable)
      throw new Error(
        readOnly ? `${name} ${readOnly}, so nothing writes it.` : `${name} cannot be watched here.`,
      );
    if (this.list.length >= watchLimits.watches)
      throw new Error(`At most ${watchLimits.watches} properties can be watched. Stop watching one first.`);
    const watch = new Watch(++this.lastId, owner, name, watchable, this.values, this.notify);
    this.setList([watch, ...this.list]);
    return watch;
  }

  stop(watches: Watch[]): void {
    for (const watch of watches) catchFault(() => watch.stop());
    this.setList(this.list.filter((watch) => !watches.includes(watch)));
  }

  private setList(list: Watch[]): void {
    this.list = list;
    this.scheduleRefresh();
    this.notify();
  }

  private scheduleRefresh(): void {
    timers.clearTimeout(this.timer);
    if (this.list.length === 0) return;
    this.timer = timers.setTimeout(() => {
      for (const watch of this.list) catchFault(() => watch.refresh());
      this.scheduleRefresh();
    }, refreshIntervalMs);
  }

  private readonly notify = (): void => this.listeners.forEach((listener) => listener());
}

function createWatches({ values, onEnd }: Scope): Watches {
  const watches = new Watches(values);
  onEnd(() => watches.stop(watches.list));
  return watches;
}

export function watchesOf(scope: Scope): Watches {
  return scope.shared(createWatches);
}
