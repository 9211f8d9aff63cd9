import type { App } from '../app.ts';
import { catchFault } from '../faults.ts';
import { type Stop, stopAll } from '../patch.ts';
import { ownDescriptor } from '../reflect.ts';
import { captureStack } from '../stack.ts';
import type { PeekResult, Watchable, Write, WriteWatch } from '../subject.ts';
import { intercept, trapComputed, trapSetter, trapTracked } from './accessor-traps.ts';
import { hideTrapFromEmber, type Trap, trapSlot } from './slot-trap.ts';
import { type Storage, storageOf } from './storage.ts';
import { peekUntracked } from './untracked.ts';

const permanent = (stop: Stop): Trap => ({ isInPlace: () => true, stop });

/** Keeps a trap on one property of one object. Ember moves a value when a template starts or stops reading it. */
class PropertyWatch implements WriteWatch {
  private storage: Storage | undefined;
  private trap: Trap | undefined;
  /** The value after the last write. A derived value has none, because it also changes without one. */
  private last: PeekResult;
  private isRefreshDue = false;
  /** Our own reads during a refresh must not ask for another. */
  private isRefreshing = false;
  private isStopped = false;

  constructor(
    private readonly app: App,
    private readonly object: object,
    private readonly key: PropertyKey,
    private readonly peek: () => PeekResult,
    private readonly listener: (write: Write) => void,
  ) {
    this.refresh();
    if (!this.trap)
      throw new Error(`${String(key)} cannot be watched, because its object does not let it be redefined.`);
  }

  refresh(): void {
    if (this.isStopped || this.isRefreshing) return;
    this.isRefreshing = true;
    try {
      const storage = storageOf(this.app, this.object, this.key);
      if (
        storage?.target !== this.storage?.target ||
        storage?.kind !== this.storage?.kind ||
        !this.trap?.isInPlace()
      ) {
        this.trap?.stop();
        this.storage = storage;
        this.trap = storage && this.install(storage);
      }
      const now = this.isDerived ? undefined : this.peek();
      this.reportUnseen(now);
      this.last = now;
    } finally {
      this.isRefreshing = this.isRefreshDue = false;
    }
  }

  stop(): void {
    this.isStopped = true;
    this.trap?.stop();
  }

  private get isDerived(): boolean {
    return this.storage?.kind === 'computed' || this.storage?.kind === 'setter';
  }

  private readonly refreshSoon = (): void => {
    if (this.isRefreshDue || this.isRefreshing) return;
    this.isRefreshDue = true;
    queueMicrotask(() => catchFault(() => this.refresh()));
  };

  private reportUnseen(now: PeekResult): void {
    if (now && this.last && !Object.is(now.value, this.last.value))
      this.listener({ previous: this.last, next: now, stack: undefined, isOnStack: false });
  }

  private readonly onWrite = (previous: PeekResult, next: PeekResult): void => {
    this.reportUnseen(previous);
    this.last = this.isDerived ? undefined : next;
    // A write can replace a computed property with plain data.
    if (this.isDerived) this.refreshSoon();
    this.listener({ previous, next, stack: captureStack('Write'), isOnStack: true });
  };

  private install(storage: Storage): Trap | undefined {
    const { object, key, peek, onWrite } = this;
    const interception = intercept(() => peekUntracked(peek), onWrite);
    switch (storage.kind) {
      case 'tracked':
        return permanent(trapTracked(storage.target, object, peek, onWrite));
      case 'computed':
        return permanent(trapComputed(storage.target, object, key, interception));
      case 'setter':
        return trapSetter(storage.target, object, key, interception);
      case 'slot':
        return this.installOnSlot(storage.target, storage.key);
    }
  }

  private installOnSlot(target: object, key: PropertyKey): Trap | undefined {
    const setter = (): unknown => ownDescriptor(this.object, this.key)?.set;
    const firstSetter = setter();
    const trap = trapSlot(target, key, {
      onWrite: (previous, next) => this.onWrite({ value: previous }, { value: next }),
      // `Ember.set` reads before it writes, which is the last chance to notice that the mandatory setter has gone.
      onRead: () => (setter() === firstSetter ? this.refreshSoon() : this.refresh()),
    });
    if (!trap || target !== this.object || this.app.build === 'production') return trap;
    return { ...trap, stop: stopAll([trap.stop, hideTrapFromEmber(target, key, this.refreshSoon)]) };
  }
}

/** `peek` reads the property's present value. */
export function watchableProperty(
  app: App,
  object: object,
  key: PropertyKey,
  peek: () => PeekResult,
): Watchable {
  return { holder: object, watch: (onWrite) => new PropertyWatch(app, object, key, peek, onWrite) };
}
