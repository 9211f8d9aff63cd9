// Reads an object's classes for the names that they define, and the keys that their code may set.
import { frameworkNameOf, isFrameworkKey } from '../objects/framework.ts';
import {
  constructorOf,
  dataProperty,
  descriptorOf,
  isObject,
  ownDescriptor,
  ownKeysOf,
  prototypeChain,
  sourceOf,
} from '../reflect.ts';

/** Returns the object and those of its prototypes that belong to the app. */
function appChainOf(object: object): object[] {
  const chain = prototypeChain(object);
  const end = chain.findIndex(
    (each, index) =>
      index > 0 && (each === Object.prototype || each === Array.prototype || frameworkNameOf(each)),
  );
  return end < 0 ? chain : chain.slice(0, end);
}

const maxKeys = 500;
/** Ember puts these on each instance of its classes. */
const frameworkFields =
  /^(constructor|args|attrs|target|parentView|renderer|elementId|routeName|fullRouteName|context|controller|currentModel)$/;

/** Returns the public keys that the app has given an object. */
export function appKeysOf(object: object): string[] {
  if (Array.isArray(object)) return ['length'];
  return appChainOf(object)
    .flatMap((holder) => ownKeysOf(holder).slice(0, maxKeys))
    .filter((key) => typeof key === 'string')
    .filter((key) => !key.startsWith('_') && !isFrameworkKey(key) && !frameworkFields.test(key));
}

function functionsOf(holder: object): unknown[] {
  return ownKeysOf(holder).flatMap((key) => {
    const { value, get, set } = (ownDescriptor(holder, key) ?? {}) as Record<string, unknown>;
    // Ember wraps a method that calls `_super`.
    return key === 'constructor' ? [] : [value, get, set, dataProperty(value, 'wrappedFunction')];
  });
}

const sources = new WeakMap<object, string>();

function sourceOfPrototype(prototype: object): string {
  if (!sources.has(prototype)) {
    const actions = ownDescriptor(prototype, 'actions')?.value as unknown;
    const functions = [
      constructorOf(prototype),
      ...functionsOf(prototype),
      ...(isObject(actions) ? functionsOf(actions) : []),
    ];
    sources.set(prototype, functions.map(sourceOf).join('\n'));
  }
  return sources.get(prototype) ?? '';
}

function codeOf(object: object): string {
  const [, ...prototypes] = appChainOf(object);
  return [...functionsOf(object).map(sourceOf), ...prototypes.map(sourceOfPrototype)].join('\n');
}

const escaped = (key: string): string => key.replace(/[^\w]/g, '\\$&');

/** Whether the code of an object's classes seems to set a key, on any object. When in doubt, this says that it does. */
export function maySet(object: object, key: string): boolean {
  const [code, name] = [codeOf(object), escaped(key)];
  const assignment = new RegExp(`\\.${name}\\s*(?:(?:\\?\\?|\\|\\||[-+])?=(?!=)|\\+\\+)`);
  const quoted = `["'\`](?:[\\w.]*\\.)?${name}["'\`]`;
  const setter = `(?:[sS]et|(?:toggle|crement)Property)\\)?\\((?:[^(),]*,)?\\s*${quoted}`;
  // A minifier renames an imported `set`. A compiled class defines its own fields with a call of the same shape.
  const renamedSetter = descriptorOf(object, key) ? '' : `|\\([\\w$.]+,\\s*${quoted},`;
  const call = new RegExp(setter + renamedSetter);
  const inLiteral = new RegExp(`[{,]\\s*${name}\\s*[:,}]`);
  return (
    assignment.test(code) ||
    call.test(code) ||
    (/setProperties|Object\.assign/.test(code) && inLiteral.test(code))
  );
}

/** Whether a component's class seems to read one of its arguments. A constructor may give `args` any name. */
export function mayReadArgument(component: object, name: string): boolean {
  const word = escaped(name);
  const asProperty = `(?<!\\bthis\\??)\\.${word}\\b`;
  const inPattern = `[{,]\\s*${word}\\b[^{}]*\\}\\s*(?:=[^;]{0,10}args\\b|\\)\\s*\\{)`;
  return new RegExp(`${asProperty}|${inPattern}`).test(codeOf(component));
}
