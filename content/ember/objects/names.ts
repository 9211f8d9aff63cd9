import type { App } from '../app.ts';
import {
  prototypeChain,
  constructorOf,
  isObject,
  namespaceKeyOf,
  ownDescriptor,
  privateProperty,
  dataProperty,
  objectProperty,
  stringProperty,
} from '../reflect.ts';
import { catchFault } from '../faults.ts';
import { oncePerMicrotask } from '../memo.ts';
import { isGeneratedComponentName } from '../resolver/generated.ts';
import { readResolver } from '../resolver/resolver.ts';
import { frameworkBaseOf, isContainerSubclass } from './framework.ts';

export interface NameReader {
  ofObject(object: object): string;
  /** Takes a class or a mixin, and returns `undefined` if it has no meaningful name. */
  ofClass(factory: object): string | undefined;
}

/** Ignores generated names: `.extend()` calls every class `Class`, and a minifier leaves a letter or two. */
function declaredNameOf(factory: object): string | undefined {
  const name: unknown = ownDescriptor(factory, 'name')?.value;
  const meaningless = /^(?:.{0,2}|_?[cC]lass\d*|_default|Mixin)$/;
  return typeof name === 'string' && !meaningless.test(name) ? name : undefined;
}

/** Searching a large container is slow, and an object is seldom registered after it has been shown. */
const maxNameAgeMs = 10_000;

export function createNameReader(app: () => App): NameReader {
  const classNames = new WeakMap<object, string | undefined>();

  const singletons = oncePerMicrotask(() => app().container.instances());
  const singletonNames = new WeakMap<object, { name: string | undefined; time: number }>();

  function singletonNameOf(object: object): string | undefined {
    const known = singletonNames.get(object);
    const time = performance.now();
    if (known && time - known.time < maxNameAgeMs) return known.name;
    const name = singletons().find(([, each]) => each === object)?.[0];
    singletonNames.set(object, { name, time });
    return name;
  }

  function namespacedNameOf(factory: object): string | undefined {
    const key = namespaceKeyOf(app().application, factory);
    return key && `${app().name}.${key}`;
  }

  function ofClass(factory: object): string | undefined {
    if (!classNames.has(factory)) {
      const resolvedName = (): string | undefined => {
        const fullName = readResolver(app()).definitionOf(factory)?.fullName;
        return fullName && isGeneratedComponentName(fullName) ? undefined : fullName;
      };
      classNames.set(
        factory,
        namespacedNameOf(factory) ?? declaredNameOf(factory) ?? catchFault(resolvedName),
      );
    }
    return classNames.get(factory);
  }

  function fullNameOf(object: object): string | undefined {
    const fullName =
      stringProperty(object, '_debugContainerKey') ??
      stringProperty(privateProperty(object, 'INIT_FACTORY'), 'fullName');
    return fullName && isGeneratedComponentName(fullName) ? undefined : fullName;
  }

  function ofObject(object: object): string {
    const { application, owner, container, name } = app();
    if (object === application) return `Application ${name}`;
    if (object === container.raw) return 'Container';
    if (object === owner) return 'ApplicationInstance';
    const classes = prototypeChain(object).slice(1, 3).map(constructorOf).filter(isObject);
    const isSubclassed = isContainerSubclass(objectProperty(classes[0], 'prototype'));
    const factory = classes[isSubclassed ? 1 : 0];
    const className = factory && ofClass(factory);
    const fullName = fullNameOf(object) ?? singletonNameOf(object);
    const preferred = className?.includes('.') ? className : (fullName ?? className);
    const base = dataProperty(factory, 'isServiceFactory') ? 'Service' : frameworkBaseOf(object);
    return preferred ?? base ?? (factory && stringProperty(factory, 'name')) ?? 'Object';
  }

  return { ofObject, ofClass };
}
