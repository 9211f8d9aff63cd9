// An attribute changes when the app sets it, and also when the store gets a payload or rolls the record back.
import type { App } from '../app.ts';
import { catchFault } from '../faults.ts';
import { after, around, type Stop } from '../patch.ts';
import { captureStack } from '../stack.ts';
import { latestValue, valueIn } from '../store/layers.ts';
import type { Entry, Field } from '../store/reader.ts';
import type { Store } from '../store/store.ts';
import type { PeekResult, Watchable, Write, WriteWatch } from '../subject.ts';
import { type Interception, trapComputed } from './accessor-traps.ts';
import { emberDescriptorOf } from './storage.ts';
import { peekUntracked } from './untracked.ts';

export interface AttributePlace {
  store: Store;
  entry: Entry;
  field: Field;
  /** The editable copy of an immutable record, if it is the copy's attribute. */
  copy: object | undefined;
  /** Reads the value as the inspector shows it. */
  peek: () => PeekResult;
}

class AttributeWatch implements WriteWatch {
  private readonly isImmutable: boolean;
  private readonly stopStore: Stop;
  private setter: { target: object; stop: Stop } | undefined;
  private last: { stored: unknown; shown: PeekResult };
  private isSetting = false;
  /** A store may notify before it has changed the value, so the stack is kept until the running code has ended. */
  private notifiedFrom: Error | undefined;
  private isStopped = false;

  constructor(
    private readonly app: App,
    private readonly place: AttributePlace,
    private readonly listener: (write: Write) => void,
  ) {
    const { store, entry, copy } = place;
    this.isImmutable = !copy && store.isImmutable(store.typeOf(entry));
    this.last = this.read();
    this.stopStore = store.watch((changed) => changed === entry && this.onNotified());
    this.refresh();
  }

  refresh(): void {
    if (this.isStopped) return;
    this.reportChange(this.notifiedFrom, false);
    this.notifiedFrom = undefined;
    this.followSetter();
  }

  stop(): void {
    this.isStopped = true;
    this.stopStore();
    this.setter?.stop();
  }

  /** The stored value tells whether there was a change, because the shown one may be unknown or made on each read. */
  private read(): AttributeWatch['last'] {
    const { store, entry, field, peek } = this.place;
    if (!store.isLoaded(entry)) return { stored: undefined, shown: { value: undefined } };
    const shown = peekUntracked(peek);
    if (field.fragment) return { stored: shown?.value, shown };
    const layers = store.layers(entry);
    const stored = this.isImmutable ? valueIn(layers.saved, field.key) : latestValue(layers, field.key);
    return { stored: stored?.value, shown };
  }

  private report(now: AttributeWatch['last'], stack: Error | undefined, isOnStack: boolean): void {
    const previous = this.last.shown;
    this.last = now;
    this.listener({ previous, next: now.shown, stack, isOnStack });
  }

  private reportChange(stack: Error | undefined, isOnStack: boolean): void {
    const now = this.read();
    if (Object.is(now.stored, this.last.stored)) this.last = now;
    else this.report(now, stack, isOnStack);
  }

  private onNotified(): void {
    if (this.isSetting) return;
    if (!this.notifiedFrom) queueMicrotask(() => catchFault(() => this.refresh()));
    this.notifiedFrom = captureStack('Write');
    this.reportChange(this.notifiedFrom, true);
  }

  /** The store says nothing of a write that leaves the value as it was, so this wraps the setter too. */
  private readonly interception: Interception = (write) => {
    if (this.isSetting) return write();
    catchFault(() => this.reportChange(this.notifiedFrom, false));
    this.isSetting = true;
    let result: unknown;
    try {
      result = write();
    } finally {
      this.isSetting = false;
    }
    catchFault(() => this.report(this.read(), captureStack('Write'), true));
    return result;
  };

  /** A record that has not been materialised has no setter yet. */
  private followSetter(): void {
    const { store, entry } = this.place;
    const hasSchema = store.schema(store.typeOf(entry)) !== undefined;
    const target = hasSchema ? store.dataHolder?.(entry) : store.instance(entry);
    if (target === this.setter?.target) return;
    this.setter?.stop();
    this.setter = target && { target, stop: hasSchema ? this.wrapCache(target) : this.wrapRecord(target) };
  }

  private wrapRecord(record: object): Stop {
    const { name } = this.place.field;
    const descriptor = emberDescriptorOf(this.app, record, name);
    return descriptor ? trapComputed(descriptor, record, name, this.interception) : () => {};
  }

  private wrapCache(cache: object): Stop {
    const { entry, field } = this.place;
    // The cache does not notify about a payload for a field that a checked-out copy has changed.
    if (this.isImmutable)
      return after(cache, 'upsert', (_cache, [key]) => key === entry && this.onNotified());
    return around(cache, 'setAttr', (proceed, _cache, [key, path, value]) =>
      key === entry && [path].flat()[0] === field.key ? this.interception(proceed, value) : proceed(),
    );
  }
}

export function watchableAttribute(app: App, place: AttributePlace): Watchable {
  return { holder: place.copy ?? place.entry, watch: (onWrite) => new AttributeWatch(app, place, onWrite) };
}
