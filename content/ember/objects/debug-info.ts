// An object's `_debugInfo()` names groups of its properties for debuggers. Ember Data's models have one.
import type { App } from '../app.ts';
import { hasMethod, isObject, objectProperty } from '../reflect.ts';

export interface DebugGroup {
  name: string;
  properties: string[];
  isExpanded: boolean;
}

export interface DebugInfo {
  groups: DebugGroup[];
  /** Whether the object wants the properties that are in no group to be shown too. */
  includesOthers: boolean;
}

const maxGroups = 100;
const maxProperties = 2_000;

export function hasDebugInfo(object: object | undefined): boolean {
  return hasMethod(object, '_debugInfo');
}

/** Whether instances of a class will have the method, even if Ember has not applied the class's mixins yet. */
export function classHasDebugInfo(app: App, factory: object): boolean {
  return (
    hasDebugInfo(objectProperty(factory, 'prototype')) ||
    typeof app.objects.peekClass(factory, '_debugInfo')?.value === 'function'
  );
}

function member(holder: unknown, key: string): unknown {
  return isObject(holder) ? Reflect.get(holder, key) : undefined;
}

function readGroup(group: unknown, index: number): DebugGroup[] {
  const [name, listed] = [member(group, 'name'), member(group, 'properties')];
  const keys: unknown[] = Array.isArray(listed) ? listed.slice(0, maxProperties) : [];
  const properties = [...new Set(keys.filter((key) => typeof key === 'string'))].filter(Boolean);
  if (properties.length === 0) return [];
  return [
    {
      name: (typeof name === 'string' && name.trim()) || `Group ${index + 1}`,
      properties,
      isExpanded: Boolean(member(group, 'expand')),
    },
  ];
}

/** Runs app code, so call it only at the user's request. It throws if the method does, or if it names no group. */
export function runDebugInfo(app: App, object: unknown): DebugInfo {
  const method = member(object, '_debugInfo');
  if (typeof method !== 'function') throw new Error('The object no longer has this method.');
  const info = member(
    app.run((): unknown => method.call(object)),
    'propertyInfo',
  );
  const listed = member(info, 'groups');
  const groups = Array.isArray(listed) ? listed.slice(0, maxGroups).flatMap(readGroup) : [];
  if (groups.length === 0)
    throw new Error(
      'It returned no group with properties. The expected form is { propertyInfo: { groups: [{ name, properties }] } }.',
    );
  return { groups, includesOthers: Boolean(member(info, 'includeOtherProperties')) };
}
