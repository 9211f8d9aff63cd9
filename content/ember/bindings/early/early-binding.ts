// Before Ember 3.23 a binding keeps its path and its value, and nothing leads to the template's source.
import { dataProperty, isObject, objectProperty, stringProperty } from '../../reflect.ts';
import type { Bounds } from '../../render/node.ts';
import type { PeekResult } from '../../subject.ts';

/** A path that is shown as text, or as the whole of an attribute. */
export interface EarlyBinding {
  /** The opcode, morph or view that keeps it up to date. */
  updater: object;
  /** The object from which the keys are read. */
  root: unknown;
  keys: string[];
  value: unknown;
  /** Set if the value is the page's text, because Ember did not keep what it rendered. */
  isText?: boolean;
  attribute?: string;
  bounds: Bounds | undefined;
}

/** Reads the path of a Glimmer reference or a stream. Each has one key, and links to the one for the key before. */
export function pathOf(
  last: object | undefined,
  valueOf: (link: object) => PeekResult,
): Pick<EarlyBinding, 'root' | 'keys'> | undefined {
  const keys: string[] = [];
  let root: unknown;
  for (let link = last; link;) {
    const own = (...names: string[]): unknown => names.map((name) => dataProperty(link, name)).find(Boolean);
    const key = own('propertyKey', '_propertyKey', 'key');
    const source = dataProperty(link, 'source');
    const sourceStream = dataProperty(source, 'isStream') === true ? source : undefined;
    // From Ember 1.9 to 1.12 a stream without a key stands for its source, and all start at a view's `context`.
    const isStart = typeof key === 'string' ? key === 'context' && !!source && !sourceStream : !sourceStream;
    if (isStart) {
      root ??= valueOf(link)?.value;
      break;
    }
    if (typeof key === 'string') {
      keys.unshift(key);
      root = own('parentValue', '_parentValue', 'observedObject', 'obj');
    }
    const parent =
      own('parentReference', '_parentReference') ??
      sourceStream ??
      objectProperty(link, 'sourceDep', 'dependee');
    link = isObject(parent) ? parent : undefined;
  }
  return keys.length > 0 ? { root, keys } : undefined;
}

/** A stream that is out of date is marked as dirty or, in Ember 1.9, caches a placeholder function. */
export function peekStream(stream: object): PeekResult {
  const value = dataProperty(stream, 'cache');
  const isDirty = dataProperty(stream, 'isDirty') === true || typeof value === 'function';
  return isDirty || stringProperty(stream, 'state') === 'dirty' ? undefined : { value };
}
