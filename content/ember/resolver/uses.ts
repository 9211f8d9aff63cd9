// Whether a class or template that no route asks for by convention is used in some other way.
import type { App } from '../app.ts';
import { amdEntries } from '../modules.ts';
import { layersOf } from '../objects/mixins.ts';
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

/** What comes shortly before a name that is used as one of this type. A route is only ever extended. */
const leads: Record<string, string> = {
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

/** Its module, or else its class with the hashes that went into `.extend()`. */
function codeOf(definition: Definition): string {
  const factory = definition.value();
  const members = (typeof factory === 'function' ? layersOf(factory) : []).flatMap(({ properties }) =>
    Object.keys(properties).flatMap((key) => {
      const value: unknown = ownDescriptor(properties, key)?.value;
      const inner =
        key === 'actions' || key === '_actions' ? entriesOf(value).map(([, each]) => each) : [value];
      return inner.map((each) => `${key}: ${textOf(each)}`);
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

/** Yields between definitions. It errs towards yes. */
export function* isUsedOtherwise(
  app: App,
  subject: Definition,
  all: Definition[],
): Generator<void, boolean, void> {
  const { fullName, spelling, module } = subject;
  const [type, name] = splitName(fullName);
  const isReachable = readResolver(app).find(fullName).origin === 'resolver';
  const wasLookedUp = [fullName, fullName.replaceAll('/', '.')].some(
    (key) => app.container.resolved(key) !== undefined,
  );
  if ((isReachable && wasLookedUp) || (module !== undefined && isImported(module))) return true;

  const prototype = objectProperty(subject.value(), 'prototype');
  const words = name
    .replace(/[^a-z\d]/gi, '')
    .split('')
    .join('[-_./]?');
  const quoted = String.raw`["'\x60]${words}\\?["'\x60]`;
  const inTemplate = new RegExp(quoted, 'i');
  const inScript = leads[type] && new RegExp(String.raw`(?:${leads[type]})[^;]{0,60}${quoted}`, 'i');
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

/** Up to Ember 3 a globals app's templates may name a controller or a partial, and their text is not kept. */
export function hidesUses(app: App, type: string): boolean {
  return readResolver(app).kind === 'globals' && type in leads;
}
