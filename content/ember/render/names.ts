import type { App } from '../app.ts';
import { tryRead } from '../faults.ts';
import { prototypeChain, entriesOf, isObject, dataProperty, stringProperty } from '../reflect.ts';
import type { PeekResult } from '../subject.ts';
import type { Bounds, Template } from './node.ts';

const moduleNamePaths = [
  ['moduleName'],
  ['referrer', 'moduleName'],
  ['meta', 'moduleName'],
  ['__meta', 'moduleName'],
  ['parsedLayout', 'moduleName'],
];

export function moduleNameOf(template: unknown): string | undefined {
  if (typeof template === 'string') return template;
  const name = moduleNamePaths.map((path) => stringProperty(template, ...path)).find(Boolean);
  return name?.startsWith('(unknown') ? undefined : name?.replace(/\.(hbs|g?[jt]s)$/, '');
}

/**
 * Lists what the container has resolved, from Ember 2.12. Templates appear only here, since they are never
 * instantiated.
 */
function resolvedClasses(app: App): [fullName: string, factory: unknown][] {
  return entriesOf(dataProperty(app.container.raw, 'factoryManagerCache')).map(([name, each]) => [
    name,
    dataProperty(each, 'class'),
  ]);
}

const lookupNames = new WeakMap<object, string[]>();

/**
 * A template that was compiled in the browser or by Vite has no module name, so this finds the name under
 * which the container holds it. From Ember 3.13 the container holds Ember's template factory instead. Calling
 * that is harmless, because it returns the same template each time for one owner.
 */
function lookupNameOf(app: App, template: object, likelyName: string | undefined): string | undefined {
  const owner = dataProperty(template, 'parsedLayout', 'owner');
  const isThisTemplate = (each: object): boolean =>
    each === template ||
    (!!owner && '__meta' in each && (each as unknown as (owner: unknown) => unknown)(owner) === template);
  const names =
    lookupNames.get(template) ??
    [...app.container.instances(), ...resolvedClasses(app)]
      .filter(([name, each]) => name.startsWith('template:') && isObject(each) && isThisTemplate(each))
      .map(([name]) => name.slice('template:'.length).replaceAll('.', '/'));
  lookupNames.set(template, names);
  return names.find((name) => name === likelyName) ?? names[0];
}

/** Returns `undefined` for the bare `{{outlet}}` that Ember renders when a route has no template. */
export function templateOf(app: App, compiled: unknown, fallback?: string): Template | undefined {
  if (!isObject(compiled)) return undefined;
  const module = moduleNameOf(compiled);
  const likelyName = /(?:^|\/)templates\/(.+)$/.exec(module ?? '')?.[1] ?? fallback?.replaceAll('.', '/');
  const lookupName = lookupNameOf(app, compiled, likelyName);
  if (lookupName === '-outlet' || /glimmer\/(lib\/)?templates\/outlet$/.test(module ?? '')) return undefined;
  const name = lookupName ?? likelyName;
  return name ? { name, compiled } : undefined;
}

/** Finds `ui/card` in `app/components/ui/card/template`, `app/templates/components/ui/card` and the like. */
export function componentNameIn(module: string | undefined): string | undefined {
  const path = module?.replace(/\.(hbs|g?[jt]s)$/, '').replace(/\/(template|component|index)$/, '');
  return /(?:^|\/)components\/(.+)$/.exec(path ?? '')?.[1];
}

/** Drops the type from a full name, and undoes the globals resolver's change of `x-item` to `xItem`. */
function withoutType(fullName: string): string {
  return fullName
    .replace(/^[^:]*:/, '')
    .replace(/(?<=[a-z\d])[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

/** The name under which the container created an object, without its type. */
export function registeredName(instance: unknown): string | undefined {
  // From Ember 2.13 this is a getter of Ember's own, so it has to be called, and any getter may throw.
  const key = isObject(instance)
    ? tryRead((): unknown => Reflect.get(instance, '_debugContainerKey'))
    : undefined;
  const name = typeof key === 'string' ? withoutType(key) : undefined;
  return /^(-?default([-\d].*)?|toplevel)$/i.test(name ?? '') ? undefined : name;
}

const classNames = new WeakMap<object, string>();

const builtInViews = [
  'Checkbox',
  'TextField',
  'TextArea',
  'Select',
  'CollectionView',
  'ContainerView',
  'View',
];

/** A class's own name is the last resort, because `.extend()` gives it none and a minifier shortens it. */
function findClassName(app: App, factory: object, instance: object): string {
  const resolved = resolvedClasses(app).find(([, each]) => each === factory);
  if (resolved) return withoutType(resolved[0]);
  const ownName = app.objects.classNameOf(factory);
  if (ownName.includes('.')) return ownName;
  const chain = prototypeChain(instance);
  const builtIn = builtInViews.find((name) =>
    chain.includes(dataProperty(app.global, name, 'prototype') as object),
  );
  return builtIn ? `Ember.${builtIn}` : ownName;
}

export function classNameOf(app: App, instance: object): string {
  const factory = dataProperty(instance, 'constructor');
  if (!isObject(factory)) return 'anonymous';
  const name = classNames.get(factory) ?? findClassName(app, factory, instance);
  classNames.set(factory, name);
  return name;
}

/** Describes the first element as `li.item`, for a component whose name is nowhere in the build. */
export function firstElementIn(bounds: Bounds | undefined): string | undefined {
  let node = bounds?.first ?? null;
  while (node && !(node instanceof Element)) node = node === bounds?.last ? null : node.nextSibling;
  if (!node) return undefined;
  const className = [...node.classList].find((each) => each !== 'ember-view');
  return className ? `${node.localName}.${className}` : node.localName;
}

export function curlyName(name: string): string {
  return /^[A-Z(]/.test(name) ? name : `{{${name}}}`;
}

export function angleName(name: string): string {
  if (name.includes('.') || name.includes(' ')) return `<${name}>`;
  const capitalised = name.replace(/(?:^|-|(?<=\/))([a-z\d])/g, (_match, letter: string) =>
    letter.toUpperCase(),
  );
  return `<${capitalised.replaceAll('/', '::')}>`;
}

/** Before Ember 1.7, `model` is an alias of `content`, and is cached only once it has been read. */
export function modelOf(app: App, controller: object | undefined): PeekResult {
  if (!controller) return undefined;
  return app.objects.peek(controller, 'model') ?? app.objects.peek(controller, 'content');
}
