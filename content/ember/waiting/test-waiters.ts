// Reads what `settled()` of `@ember/test-helpers` asks besides the run loop and the router.
import type { App } from '../app.ts';
import { tryRead } from '../faults.ts';
import { emberModule } from '../framework-modules.ts';
import { evaluatedModule } from '../modules.ts';
import { after, type Method, type Stop, stopAll, withReplacedProperty } from '../patch.ts';
import { dataProperty, isObject, ownDescriptor, sourceOf, stringProperty } from '../reflect.ts';

/** One `beginAsync` that has had no `endAsync`. */
export interface WaiterItem {
  item: object;
  waiter: object;
  name: string;
}

/** A waiter that is a function, which has to be called to learn whether it is waiting. */
export interface FunctionWaiter {
  name: string;
  callback: object;
  context: unknown;
  /** Whether it is one that a library is known to register, which only compares a counter. */
  isHarmless: boolean;
}

function waiterTable(): Map<unknown, unknown> | undefined {
  const table = dataProperty(globalThis, Symbol.for('TEST_WAITERS'));
  return table instanceof Map ? table : undefined;
}

const registeredWaiters = (): object[] => [...(waiterTable()?.values() ?? [])].filter(isObject);

/** Returns the open items of a waiter that `buildWaiter` made. Any other waiter decides for itself. */
function itemTableOf(waiter: unknown): Map<unknown, unknown> | undefined {
  const items = dataProperty(waiter, 'items');
  const isStandard = /^[^{]*{\s*return (0\s*===\s*)?this\.items\.size/.test(
    sourceOf(dataProperty(waiter, 'waitUntil')),
  );
  return items instanceof Map && isStandard ? items : undefined;
}

const nameOf = (waiter: object): string => stringProperty(waiter, 'name') ?? 'A waiter with no name';

export function openWaiterItems(): WaiterItem[] {
  return registeredWaiters().flatMap((waiter) => {
    const name = nameOf(waiter);
    return [...(itemTableOf(waiter)?.values() ?? [])]
      .filter(isObject)
      .map((item) => ({ item, waiter, name }));
  });
}

export const countWaiterItems = (): number =>
  registeredWaiters().reduce((sum, waiter) => sum + (itemTableOf(waiter)?.size ?? 0), 0);

export const labelOf = ({ item }: WaiterItem): string | undefined => stringProperty(item, 'label');

/** The addon's getter returns the stack of an error that `beginAsync` made. */
export function stackOfItem({ item }: WaiterItem): string | undefined {
  const stack = tryRead((): unknown => Reflect.get(item, 'stack'));
  return typeof stack === 'string' ? stack.replace(/^Error.*\n/, '') : undefined;
}

export interface WaiterWatch {
  /** Attaches to the table of waiters, if the addon has loaded since the last call. */
  refresh(): void;
  stop: Stop;
}

/** Reports each item as it begins. */
export function watchWaiterItems(onBegin: (item: object) => void): WaiterWatch {
  const stops: Stop[] = [];
  const watched = new WeakSet<object>();
  function watch(table: Map<unknown, unknown> | undefined, onSet: (value: unknown) => void): boolean {
    if (!table || watched.has(table)) return false;
    watched.add(table);
    stops.push(after(table, 'set', (_table, [, value]) => onSet(value)));
    return true;
  }
  const watchWaiter = (waiter: unknown): void =>
    void watch(itemTableOf(waiter), (item) => isObject(item) && onBegin(item));
  function refresh(): void {
    if (watch(waiterTable(), watchWaiter)) registeredWaiters().forEach(watchWaiter);
  }
  refresh();
  return { refresh, stop: stopAll(stops) };
}

type LegacyLists = [contexts: unknown[], callbacks: unknown[]];
const legacyLists = new WeakMap<object, LegacyLists | undefined>();

/** `registerWaiter` adds to two module variables. It is called once with a `push` that only notes its array. */
function findLegacyLists(register: Method): LegacyLists | undefined {
  const lists = new Set<unknown[]>();
  function note(this: unknown[]): void {
    lists.add(this);
  }
  withReplacedProperty(Array.prototype, 'push', note, () => tryRead(() => register.call({}, lists, note)));
  return lists.size === 2 ? ([...lists] as LegacyLists) : undefined;
}

const legacyModules = ['ember-testing/lib/test/waiters', 'ember-testing/test/waiters'];

/** Lists what was passed to Ember's `registerWaiter`, or returns nothing if this build keeps that out of reach. */
function legacyWaiters(app: App): [context: unknown, callback: unknown][] | undefined {
  const test = dataProperty(app.global, 'Test');
  const module = test
    ? emberModule(app, ...legacyModules)
    : legacyModules.map(evaluatedModule).find(isObject);
  const register: unknown = module && Reflect.get(module, 'registerWaiter');
  if (typeof register !== 'function') {
    // Before Ember 2.7 the list is public, and exists once it has an entry.
    const pairs = isObject(test) ? (ownDescriptor(test, 'waiters')?.value as unknown) : undefined;
    return Array.isArray(pairs) ? (pairs as [unknown, unknown][]) : test ? [] : undefined;
  }
  if (!legacyLists.has(register)) legacyLists.set(register, findLegacyLists(register as Method));
  const lists = legacyLists.get(register);
  return lists?.[1].map((callback, index) => [lists[0][index], callback]);
}

export const canListLegacyWaiters = (app: App): boolean => legacyWaiters(app) !== undefined;

const libraryWaiters: [name: string, source: RegExp][] = [
  ['Ember Data’s store', /\._trackedAsyncRequests\b/],
  ['Ember Data’s run loop', /return !backburner\.currentInstance && !backburner\.hasTimers\(\);\s*}$/],
  // That of ember-fetch, ember-ajax and many others compares a variable with zero.
  [
    'A request counter',
    /^(function\s*\(\)\s*{\s*return|\(\)\s*=>(\s*{\s*return)?)\s*(0\s*===?\s*\w+|\w+\s*===?\s*0);?\s*}?$/,
  ],
];

export function functionWaiters(app: App): FunctionWaiter[] {
  const legacy = (legacyWaiters(app) ?? []).flatMap(([context, callback]): FunctionWaiter[] => {
    const source = sourceOf(callback);
    // `@ember/test-waiters` 3 registers one that only asks its own waiters, which are listed already.
    if (!isObject(callback) || /^[^;]*\bhasPendingWaiters\b[^;]*;?\s*}?$/.test(source)) return [];
    const library = libraryWaiters.find(([, pattern]) => pattern.test(source))?.[0];
    const name = library ?? (stringProperty(callback, 'name') || 'registerWaiter');
    return [{ name, callback, context, isHarmless: library !== undefined }];
  });
  const custom = registeredWaiters().flatMap((waiter): FunctionWaiter[] => {
    const callback = dataProperty(waiter, 'waitUntil');
    if (!isObject(callback) || itemTableOf(waiter)) return [];
    return [{ name: nameOf(waiter), callback, context: waiter, isHarmless: false }];
  });
  return [...custom, ...legacy];
}

/** Calls a waiter, as `settled()` does every few milliseconds. Unless it is harmless, this runs app code. */
export function isWaiting({ callback, context }: FunctionWaiter): boolean {
  return !tryRead(() => (callback as Method).call(context));
}

/** `settled()` waits for the requests of the global jQuery. */
export function countJQueryRequests(): number {
  return Math.max(0, Number(dataProperty(window, 'jQuery', 'active')) || 0);
}
