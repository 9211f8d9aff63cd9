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
import { importedName, parentImportIn } from '../resolver/parent-module.ts';
import { literalInSource, type Literal } from './literal-in-source.ts';

export type Setting = 'controllerName' | 'templateName';

/** All that is known of a route: its instance, else its class, else its module. */
export interface RouteCode {
  instance?: object;
  factory?: unknown;
  module?: string;
}

const literals = new WeakMap<object, Record<string, Literal>>();

function literalOf(code: unknown, key: string): Literal {
  if (typeof code !== 'function') return undefined;
  const known = literals.get(code) ?? {};
  if (!(key in known))
    literals.set(code, Object.assign(known, { [key]: literalInSource(sourceOf(code), key) }));
  return known[key];
}

function fromValue(value: unknown): Literal {
  if (typeof value === 'string') return value || undefined;
  return isObject(value) ? null : undefined;
}

function fromClass(app: App, factory: object, key: string): Literal {
  // A field is set on the instance, so it wins over whatever the prototypes have.
  for (const link of prototypeChain(factory)) {
    const prototype = objectProperty(link, 'prototype');
    if (!prototype || ownDescriptor(prototype, 'controllerFor')) break;
    const field = literalOf(link, key);
    if (field !== undefined) return field;
  }
  return fromValue(app.objects.peekClass(factory, key)?.value);
}

function fromModule(app: App, module: string, key: string, depth = 0): Literal {
  const entries = amdEntries() ?? {};
  const factory = amdTable(entries).value(module);
  if (typeof factory === 'function') return fromClass(app, factory, key);
  const entry = dataProperty(entries, module);
  const own = literalOf(dataProperty(entry, 'callback'), key);
  if (own !== undefined || depth > 10) return own;
  const parent = firstArrayProperty(entry, 'deps')[
    parentImportIn(sourceOf(dataProperty(entry, 'callback'))) ?? -1
  ];
  if (typeof parent !== 'string' || parent.startsWith('@ember/')) return undefined;
  return fromModule(app, importedName(module, parent), key, depth + 1);
}

/** A string setting, such as a route's `controllerName`, read without running any of its code. */
export function settingOf(app: App, { instance, factory, module }: RouteCode, key: string): Literal {
  if (instance) {
    const reading = app.objects.peek(instance, key);
    return reading ? fromValue(reading.value) : descriptorOf(instance, key) && null;
  }
  if (isObject(factory)) return fromClass(app, factory, key);
  return module === undefined ? undefined : fromModule(app, module, key);
}
