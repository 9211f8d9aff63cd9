import type { ValueType } from '../../../extension/protocol/value.ts';
import type { App } from '../app.ts';
import { isObject } from '../reflect.ts';
import type { PeekResult, Property, Section } from '../subject.ts';

/** Reads one property without running app code. Unlike `app.objects.peek`, it also knows a record's cache. */
export type PeekProperty = (object: object, key: string) => PeekResult;

/** How the inspector shows one object of an addon. */
export interface AddonView {
  /** The default is `instance`. */
  type?: ValueType;
  /** This is called for every preview, so it must be cheap. */
  label(): string;
  /** The fields to preview after the label. */
  previewKeys?(): string[] | undefined;
  summary?(): string | undefined;
  /** A few words for beside the label, in a row of the inspector. `textOf` previews a value. */
  rowNote?(textOf: (value: unknown) => string): string | undefined;
  /** The useful fields, which come before the object's ordinary properties. */
  sections(peek: PeekProperty): Section[];
  /** Whose ordinary properties follow. Without it, none do. */
  properties?: { of: object; folded: boolean };
}

/** Returns a view if the object is one of its addon's. It runs for every preview, so it must give up early. */
export type AddonReader = (app: App, object: object) => AddonView | undefined;

/** Follows a path such as `session.authenticator`. Like a template, it ends with `undefined` at a missing link. */
export function peekPath(peek: PeekProperty, object: object, path: string): PeekResult {
  let peeked: PeekResult = { value: object };
  for (const key of path.split('.')) {
    if (!peeked) break;
    peeked = isObject(peeked.value) ? peek(peeked.value, key) : { value: undefined };
  }
  return peeked;
}

/** Makes a row that is named by the path at which the app reads it. `fallback` serves when the path cannot be peeked. */
export function pathProperty(app: App, object: object, path: string, fallback?: () => PeekResult): Property {
  const { peek, get } = app.objects;
  return {
    name: path,
    kind: 'stored',
    peek: () => peekPath(peek, object, path) ?? fallback?.(),
    evaluate: () => peekPath((holder, key) => ({ value: get(holder, key) }), object, path)?.value,
  };
}
