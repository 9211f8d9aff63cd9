// Remembers what each binding was when it was last checked, so that a scan visits only those that may have changed.
import type { Opcode } from '../render/glimmer/opcodes.ts';
import { hasChanged, type Snapshot } from './untracked-state.ts';

/** A reference or a component's guard. Both get another tag or revision whenever Ember renders them again. */
export interface Versioned {
  tag?: object | null;
  lastRevision?: unknown;
}

/** The last check of one binding, or of one component with all that is inside it. */
export interface LogEntry {
  tag: unknown;
  revision: unknown;
  isDue: boolean;
  /** The entry of the component around it. */
  outer: LogEntry | undefined;
  /** The untracked state that the check read. */
  snapshots: Snapshot[] | undefined;
  /** Set if it may have a mistake that another binding's finding stands for. */
  isDuplicate: boolean;
  isListed: boolean;
}

export function markDue(entry: LogEntry | undefined): void {
  for (let each = entry; each; each = each.outer) each.isDue = true;
}

const entriesPerStep = 200;

export class CheckLog {
  readonly #entries = new WeakMap<Opcode, LogEntry>();
  /** The entries that have snapshots or are duplicates. Only their opcodes keep them, and so the app's objects, alive. */
  #listed: WeakRef<LogEntry>[] = [];
  #nextSample = 0;

  entryOf(opcode: Opcode | undefined): LogEntry | undefined {
    return opcode && this.#entries.get(opcode);
  }

  /** Returns whether the opcode needs a check, and if so counts it as checked from now on. */
  claim(opcode: Opcode, { tag, lastRevision: revision }: Versioned, guard: Opcode | undefined): boolean {
    const known = this.#entries.get(opcode);
    if (known && !known.isDue && known.tag === tag && known.revision === revision) return false;
    const outer = known?.outer ?? this.entryOf(guard);
    const isListed = known?.isListed ?? false;
    const entry = { tag, revision, isDue: false, outer, snapshots: undefined, isDuplicate: false, isListed };
    if (known) Object.assign(known, entry);
    else this.#entries.set(opcode, entry);
    return true;
  }

  addSnapshots(entry: LogEntry, snapshots: Snapshot[]): void {
    if (snapshots.length === 0) return;
    entry.snapshots = [...(entry.snapshots ?? []), ...snapshots];
    this.#list(entry);
  }

  markDuplicate(entry: LogEntry): void {
    entry.isDuplicate = true;
    this.#list(entry);
  }

  #list(entry: LogEntry): void {
    if (!entry.isListed) this.#listed.push(new WeakRef(entry));
    entry.isListed = true;
  }

  #compare(entry: LogEntry | undefined): boolean {
    if (!entry?.snapshots?.some(hasChanged)) return false;
    entry.snapshots = undefined;
    markDue(entry);
    return true;
  }

  /** Marks the entries whose untracked state has changed, and those that `isAlsoDue` picks. */
  *markChanged(isAlsoDue?: (entry: LogEntry) => boolean): Generator<void, void, void> {
    const alive: WeakRef<LogEntry>[] = [];
    for (const reference of this.#listed) {
      const entry = reference.deref();
      if (!entry) continue;
      if (!this.#compare(entry) && isAlsoDue?.(entry)) markDue(entry);
      if (alive.push(reference) % entriesPerStep === 0) yield;
    }
    this.#listed = alive;
  }

  /** Compares about this many values, going on from where the last call stopped. Returns whether any has changed. */
  sample(valueCount: number): boolean {
    let isChanged = false;
    for (let left = valueCount, count = 0; left > 0 && count < this.#listed.length; count++, left--) {
      this.#nextSample = (this.#nextSample + 1) % this.#listed.length;
      const entry = this.#listed[this.#nextSample]?.deref();
      for (const { kind, value } of entry?.snapshots ?? []) left -= kind === 'items' ? value.length / 10 : 1;
      isChanged = this.#compare(entry) || isChanged;
    }
    return isChanged;
  }
}
