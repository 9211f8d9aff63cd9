// Finds out whether a class or template that no route uses by convention is used in some other way. The search does
// not tokenize, because it must also find names inside the strings of compiled templates.
import type { App } from '../app.ts';
import { amdEntries } from '../modules.ts';
import { propertyHashesOf } from '../objects/mixins.ts';
import {
  prototypeChain,
  entriesOf,
  isObject,
  ownDescriptor,
  sourceOf,
  dataProperty,
  objectProperty,
} from '../reflect.ts';
import { splitName } from './naming.ts';
import { type Definition, readResolver } from './resolver.ts';

/**
 * One of these words comes shortly before a name that is used as this type. Routes have none, as they are only
 * extended.
 */
const keywordsByType: Record<string, string> = {
  controller: 'controller|needs|render',
  template: 'template|layout|render|partial',
};

function textOf(value: unknown): string {
  if (typeof value === 'string') return `"${value}"`;
  return Array.isArray(value)
    ? value
        .filter((each) => typeof each === 'string')
        .map(textOf)
        .join()
    : sourceOf(value);
}

/** The text of a definition's module, or else of its class and of the objects that were passed to `.extend()`. */
function codeOf(definition: Definition): string {
  const factory = definition.value();
  const members = (typeof factory === 'function' ? propertyHashesOf(factory) : []).flatMap(({ properties }) =>
    Object.keys(properties).flatMap((key) => {
      const value: unknown = ownDescriptor(properties, key)?.value;
      const values =
        key === 'actions' || key === '_actions' ? entriesOf(value).map(([, each]) => each) : [value];
      return values.map((each) => `${key}: ${textOf(each)}`);
    }),
  );
  return definition.source() ?? [sourceOf(factory), ...members].join('\n');
}

function isImported(module: string): boolean {
  return entriesOf(amdEntries()).some(([, entry]) =>
    [dataProperty(entry, 'deps')]
      .flat()
      .some(
        (name) => typeof name === 'string' && `/${module}`.endsWith(`/${name.replace(/^(\.\.?\/)+/, '')}`),
      ),
  );
}

/** Yields after each definition, so that it can be paused. In case of doubt, the answer is true. */
export function* isUsedOutsideConvention(
  app: App,
  definition: Definition,
  all: Definition[],
): Generator<void, boolean, void> {
  const { fullName, spelling, module } = definition;
  const [type, name] = splitName(fullName);
  const isReachable = readResolver(app).find(fullName).origin === 'resolver';
  const wasLookedUp = [fullName, fullName.replaceAll('/', '.')].some(
    (key) => app.container.resolved(key) !== undefined,
  );
  if ((isReachable && wasLookedUp) || (module !== undefined && isImported(module))) return true;

  const prototype = objectProperty(definition.value(), 'prototype');
  const namePattern = name
    .replace(/[^a-z\d]/gi, '')
    .split('')
    .join('[-_./]?');
  const quoted = String.raw`["'\x60]${namePattern}\\?["'\x60]`;
  const inTemplate = new RegExp(quoted, 'i');
  const inScript =
    keywordsByType[type] && new RegExp(String.raw`(?:${keywordsByType[type]})[^;]{0,60}${quoted}`, 'i');
  for (const other of all) {
    if (other.spelling === spelling) continue;
    const inherited = dataProperty(other.value(), 'prototype');
    if (prototype && isObject(inherited) && prototypeChain(inherited).includes(prototype)) return true;
    const code = inScript ? codeOf(other) : '';
    if (inScript && inTemplate.test(code) && (other.fullName.startsWith('template:') || inScript.test(code)))
      return true;
    yield;
  }
  return false;
}

/**
 * The templates of a globals app may name a controller or a partial, but their text is not kept, so it cannot be
 * searched.
 */
export function mayHaveHiddenUses(app: App, type: string): boolean {
  return readResolver(app).kind === 'globals' && type in keywordsByType;
}
