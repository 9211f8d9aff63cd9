// Builds the inspector's sections for the contents of arrays, collections, promises, elements and Ember's proxies.
import type { App } from '../app.ts';
import { resultOf } from '../promises/rsvp.ts';
import { hasMethod, isObject, ownDescriptor, sourceOf, dataProperty } from '../reflect.ts';
import { constantProperty, type Property, type Section, sectionOf } from '../subject.ts';
import { watchableMapEntry } from '../watch/map-entry.ts';
import { watchableProperty } from '../watch/property.ts';
import { hidesValues } from './proxies.ts';
import { builtInGet, isRsvpPromise, lengthOf, sizeOf, type Shape } from './shapes.ts';

/** Returns the array behind an `ArrayProxy` or an `ArrayController`, if it can be read without running app code. */
export function proxiedArray(app: App, object: object, depth = 0): object | undefined {
  if (!hasMethod(object, 'objectAtContent') || depth > 8) return undefined;
  const content = (app.objects.peek(object, 'arrangedContent') ?? app.objects.peek(object, 'content'))?.value;
  if (!isObject(content)) return undefined;
  return Array.isArray(content) ? content : proxiedArray(app, content, depth + 1);
}

function itemAt(app: App, array: object, index: number): Property {
  const descriptor = ownDescriptor(array, index);
  const isLazy = descriptor?.get !== undefined || hidesValues(array);
  const item: Property = {
    name: String(index),
    kind: isLazy ? 'getter' : 'stored',
    peek: () => (isLazy ? undefined : { value: descriptor?.value }),
    evaluate: isLazy ? (): unknown => Reflect.get(array, index) : undefined,
    watchable:
      descriptor?.writable && !isLazy
        ? watchableProperty(app, array, String(index), () => ({ value: dataProperty(array, index) }))
        : undefined,
  };
  // Only `replace` tells Ember's templates that an Ember array has changed.
  const replace = dataProperty(array, 'replace');
  item.write = (value) =>
    app.run(() => {
      if (typeof replace === 'function') replace.call(array, index, 1, [value]);
      else (array as unknown[])[index] = value;
    });
  return item;
}

function itemsSection(app: App, array: object): Section {
  return { title: 'Items', indexed: true, size: lengthOf(array), at: (index) => itemAt(app, array, index) };
}

/** An array controller with an `itemController` hands out a controller for each item, which it makes on first use. */
function proxiedItemsSection(app: App, proxy: object, array: object): Section {
  const section = itemsSection(app, array);
  if (!app.objects.peek(proxy, 'itemController')?.value) return section;
  const controllers = dataProperty(proxy, '_subControllers');
  const at = (index: number): Property => ({
    name: String(index),
    kind: 'computed',
    peek: () => {
      const value = dataProperty(controllers, index);
      return isObject(value) ? { value } : undefined;
    },
    evaluate: () => app.run(() => (proxy as { objectAt(index: number): unknown }).objectAt(index)),
  });
  return { ...section, at };
}

/** A Map or a Set has no index, so the cursor continues from the last entry it read, and restarts only to go back. */
function cursorOver(
  createIterator: () => Iterator<[unknown, unknown]>,
): (index: number) => [unknown, unknown] {
  let iterator = createIterator();
  let position = -1;
  let entry: [unknown, unknown] = [undefined, undefined];
  return (index) => {
    if (index < position) [iterator, position] = [createIterator(), -1];
    for (; position < index; position++) entry = (iterator.next().value as typeof entry | undefined) ?? entry;
    return entry;
  };
}

/** A tracked collection is read through its `native` one, and written to itself, so that the page renders again. */
export function entriesSection(
  app: App,
  collection: object,
  shape: 'map' | 'set',
  native = collection,
): Section {
  const { prototype } = shape === 'map' ? Map : Set;
  const entryAt = cursorOver(() => (prototype.entries as () => Iterator<[unknown, unknown]>).call(native));
  function replace(member: unknown, next: unknown): void {
    const set = collection as Set<unknown>;
    if (Object.is(member, next)) return;
    app.run(() => {
      set.delete(member);
      set.add(next);
    });
  }
  function at(index: number): Property {
    const [key, value] = entryAt(index);
    if (shape === 'set')
      return { ...constantProperty(String(index), value), write: (next) => replace(value, next) };
    if (isObject(key)) return constantProperty(String(index), { key, value });
    const write = (next: unknown): void =>
      void app.run(() => (collection as Map<unknown, unknown>).set(key, next));
    return { ...constantProperty(String(key), value), write, watchable: watchableMapEntry(native, key) };
  }
  return { title: 'Entries', indexed: true, size: sizeOf(native, shape), at };
}

export interface PromiseState {
  state: 'pending' | 'fulfilled' | 'rejected';
  result?: unknown;
}

/** The native promises whose state the user has asked for. */
const observedPromises = new WeakMap<object, PromiseState>();

/**
 * A native promise reveals its state only to a handler, and adding one would hide an unhandled rejection. Its state
 * is therefore unknown until the user asks for it.
 */
export function promiseStateOf(promise: object): PromiseState | undefined {
  if (!isRsvpPromise(promise)) return observedPromises.get(promise);
  const state = (['pending', 'fulfilled', 'rejected'] as const)[Number(dataProperty(promise, '_state') ?? 0)];
  return {
    state: state ?? 'pending',
    result: resultOf(promise),
  };
}

function promiseSection(promise: object): Section {
  const settlement = promiseStateOf(promise);
  if (settlement) {
    const { state, result } = settlement;
    const rest =
      state === 'pending' ? [] : [constantProperty(state === 'rejected' ? 'reason' : 'value', result)];
    return sectionOf('Promise', [constantProperty('state', state), ...rest]);
  }
  function evaluate(): string {
    observedPromises.set(promise, { state: 'pending' });
    void (promise as Promise<unknown>).then(
      (result) => observedPromises.set(promise, { state: 'fulfilled', result }),
      (result: unknown) => observedPromises.set(promise, { state: 'rejected', result }),
    );
    return 'pending';
  }
  return sectionOf('Promise', [{ name: 'state', kind: 'getter', peek: () => undefined, evaluate }]);
}

/** Uses the browser's own getters, because a form's fields shadow its members and a custom element may override them. */
function elementSection(element: Node): Section {
  const read = (key: string): unknown => builtInGet(Node.prototype, key, element);
  const isElement = read('nodeType') === Node.ELEMENT_NODE;
  const attributes = isElement ? (builtInGet(Element.prototype, 'attributes', element) as NamedNodeMap) : [];
  return sectionOf('Element', [
    ...[...attributes].map(({ name, value }) => constantProperty(name, value)),
    constantProperty('parent', read('parentNode')),
    constantProperty('children', [...(read('childNodes') as NodeList)]),
  ]);
}

export function contentsOf(app: App, object: object, shape: Shape): Section[] {
  if (shape === 'array') return [itemsSection(app, object)];
  if (shape === 'map' || shape === 'set') return [entriesSection(app, object, shape)];
  if (shape === 'promise') return [promiseSection(object)];
  if (shape === 'element') return [elementSection(object as Node)];
  if (shape === 'function') return [sectionOf('Function', [constantProperty('source', sourceOf(object))])];
  if (shape === 'date') {
    const time = Date.prototype.getTime.call(object);
    return [
      sectionOf('Date', [
        constantProperty('local', new Date(time).toString()),
        constantProperty('time', time),
      ]),
    ];
  }
  const array = proxiedArray(app, object);
  if (array) return [proxiedItemsSection(app, object, array)];
  const content = hasMethod(object, 'unknownProperty') ? app.objects.peek(object, 'content') : undefined;
  return content?.value === undefined
    ? []
    : [sectionOf('Proxy', [constantProperty('content', content.value)])];
}
