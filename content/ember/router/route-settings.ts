import type { App } from '../app.ts';
import { amdEntries } from '../modules.ts';
import {
  prototypeChain,
  descriptorOf,
  isObject,
  firstArrayProperty,
  ownDescriptor,
  sourceOf,
  dataProperty,
  objectProperty,
} from '../reflect.ts';
import { amdTable } from '../resolver/module-tables.ts';
import { importedName, parentImportIn } from '../source/parent-module.ts';
import { literalInSource, type Literal } from '../source/literal-in-source.ts';

export type Setting = 'controllerName' | 'templateName';

/** What exists of a class so far. The instance is the best source, then the class, then the text of its module. */
export interface RouteCode {
  instance?: object;
  factory?: unknown;
  module?: string;
}

// The Routes tab polls, so what is read from a function's text is cached.
const literals = new WeakMap<object, Record<string, Literal>>();
const parentIndexes = new WeakMap<object, number>();

/** The index of the dependency that a module extends, or -1. */
function parentIndexOf(callback: unknown): number {
  if (typeof callback !== 'function') return -1;
  const index = parentIndexes.get(callback) ?? parentImportIn(sourceOf(callback)) ?? -1;
  parentIndexes.set(callback, index);
  return index;
}

function literalOf(code: unknown, key: string): Literal {
  if (typeof code !== 'function') return undefined;
  const cached = literals.get(code) ?? {};
  if (!(key in cached))
    literals.set(code, Object.assign(cached, { [key]: literalInSource(sourceOf(code), key) }));
  return cached[key];
}

function fromValue(value: unknown): Literal {
  if (typeof value === 'string') return value || undefined;
  return isObject(value) ? null : undefined;
}

function fromClass(app: App, factory: object, key: string): Literal {
  // A class field is set on the instance, so it takes precedence over the prototypes.
  for (const ancestor of prototypeChain(factory)) {
    const prototype = objectProperty(ancestor, 'prototype');
    if (!prototype || ownDescriptor(prototype, 'controllerFor')) break;
    const field = literalOf(ancestor, key);
    if (field !== undefined) return field;
  }
  return fromValue(app.objects.peekClass(factory, key)?.value);
}

function fromModule(app: App, module: string, key: string, depth = 0): Literal {
  const entries = amdEntries() ?? {};
  const factory = amdTable(entries).value(module);
  if (typeof factory === 'function') return fromClass(app, factory, key);
  const entry = dataProperty(entries, module);
  const callback = dataProperty(entry, 'callback');
  const ownValue = literalOf(callback, key);
  if (ownValue !== undefined || depth > 10) return ownValue;
  const parent = firstArrayProperty(entry, 'deps')[parentIndexOf(callback)];
  if (typeof parent !== 'string' || parent.startsWith('@ember/')) return undefined;
  return fromModule(app, importedName(module, parent), key, depth + 1);
}

/** Reads a string setting, such as a route's `controllerName`, without running any of the app's code. */
export function settingOf(app: App, { instance, factory, module }: RouteCode, key: string): Literal {
  if (instance) {
    const property = app.objects.peek(instance, key);
    return property ? fromValue(property.value) : descriptorOf(instance, key) && null;
  }
  const inModule = (): Literal => (module === undefined ? undefined : fromModule(app, module, key));
  const literal = isObject(factory) ? fromClass(app, factory, key) : inModule();
  return literal === '' ? undefined : literal;
}
