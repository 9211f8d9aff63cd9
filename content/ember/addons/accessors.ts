// Some decorators create a value on the first read and keep it in a private WeakMap. These functions show the value
// once it exists, and never create it.
import { tryRead } from '../faults.ts';
import { withReplacedProperty } from '../patch.ts';
import { isObject, privateProperty, sourceOf } from '../reflect.ts';
import { revisionOf } from '../render/glimmer/references.ts';
import type { PeekResult } from '../subject.ts';

type Getter = () => unknown;

interface Decorator {
  /** Matches the source of the getter, minified or not. */
  source: RegExp;
  /** Turns what the WeakMap holds into what the getter would return. */
  peek(stored: object): PeekResult;
}

function peekResourceCache(cache: object): PeekResult {
  const [tag, snapshot, value] = ['TAG', 'SNAPSHOT', 'LAST_VALUE'].map((key) => privateProperty(cache, key));
  if (!isObject(tag) || !(revisionOf(tag) <= Number(snapshot))) return undefined;
  // From version 6 the getter goes on to read `current`, which may be a getter of the app's.
  return isObject(value) && tryRead(() => 'current' in value) !== false ? undefined : { value };
}

const decorators: Decorator[] = [
  // `@task` and its relatives, of ember-concurrency.
  { source: /\.createTask(?:Group)?\(this\)/, peek: (task) => ({ value: task }) },
  // `@use` of ember-resources.
  { source: /\.call\(this\).*\.type\b.*\.set\(this,/s, peek: peekResourceCache },
];

const startsWithLookup = /^[^{]*{\s*(?:let|var|const) [\w$]+\s*=\s*[\w$]+\.get\(this\)/;

/** Each getter asks its WeakMap first. That call is made to throw, so that nothing after it runs. */
function storeOf(getter: Getter): WeakMap<object, unknown> | undefined {
  const stores: WeakMap<object, unknown>[] = [];
  function abort(this: WeakMap<object, unknown>): never {
    stores.push(this);
    throw stores;
  }
  tryRead(() => withReplacedProperty(WeakMap.prototype, 'get', abort, () => getter.call(undefined)));
  return stores[0];
}

const accessors = new WeakMap<
  Getter,
  { decorator: Decorator; store: WeakMap<object, unknown> } | undefined
>();

/** Returns the value behind an addon's getter, if the getter is known and the value exists. */
export function peekAddonAccessor(object: object, getter: Getter): PeekResult {
  if (!accessors.has(getter)) {
    const source = sourceOf(getter);
    const decorator = startsWithLookup.test(source) && decorators.find((each) => each.source.test(source));
    const store = decorator && storeOf(getter);
    accessors.set(getter, decorator && store ? { decorator, store } : undefined);
  }
  const accessor = accessors.get(getter);
  const stored = accessor?.store.get(object);
  return isObject(stored) ? accessor?.decorator.peek(stored) : undefined;
}
