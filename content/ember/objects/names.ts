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
import { tryRead } from '../faults.ts';
import { readResolver } from '../resolver/resolver.ts';
import { frameworkBaseOf, isContainerSubclass } from './framework.ts';

export interface Names {
  ofObject(object: object): string;
  /** Takes a class or a mixin. Nothing when it has no name worth showing. */
  ofClass(factory: object): string | undefined;
}

/** `.extend()` calls every class `Class`, and a minifier gives it a letter or two. */
function declaredNameOf(factory: object): string | undefined {
  const name: unknown = ownDescriptor(factory, 'name')?.value;
  const meaningless = /^(?:.{0,2}|_?[cC]lass\d*|_default|Mixin)$/;
  return typeof name === 'string' && !meaningless.test(name) ? name : undefined;
}

export function readNames(app: () => App): Names {
  const known = new WeakMap<object, string | undefined>();

  function inNamespace(factory: object): string | undefined {
    const key = namespaceKeyOf(app().application, factory);
    return key && `${app().name}.${key}`;
  }

  function ofClass(factory: object): string | undefined {
    if (!known.has(factory)) {
      const resolved = (): string | undefined => readResolver(app()).definitionOf(factory)?.fullName;
      known.set(factory, inNamespace(factory) ?? declaredNameOf(factory) ?? tryRead(resolved));
    }
    return known.get(factory);
  }

  function fullNameOf(object: object): string | undefined {
    return (
      stringProperty(object, '_debugContainerKey') ??
      stringProperty(privateProperty(object, 'INIT_FACTORY'), 'fullName')
    );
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
    const fullName = fullNameOf(object) ?? container.instances().find(([, each]) => each === object)?.[0];
    const preferred = className?.includes('.') ? className : (fullName ?? className);
    const base = dataProperty(factory, 'isServiceFactory') ? 'Service' : frameworkBaseOf(object);
    return preferred ?? base ?? (factory && stringProperty(factory, 'name')) ?? 'Object';
  }

  return { ofObject, ofClass };
}
