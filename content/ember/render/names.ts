import type { App } from '../app.ts';
import { guarded } from '../patch.ts';
import { chainOf, entriesOf, isObject, stored, storedText } from '../reflect.ts';
import type { Reading } from '../subject.ts';
import type { Template } from './node.ts';

const moduleNamePaths = [
  ['moduleName'],
  ['referrer', 'moduleName'],
  ['meta', 'moduleName'],
  ['__meta', 'moduleName'],
  ['parsedLayout', 'moduleName'],
];

export function moduleNameOf(template: unknown): string | undefined {
  if (typeof template === 'string') return template;
  const name = moduleNamePaths.map((path) => storedText(template, ...path)).find(Boolean);
  return name?.startsWith('(unknown') ? undefined : name?.replace(/\.(hbs|g?[jt]s)$/, '');
}

const lookupNames = new WeakMap<object, string | undefined>();

/** A template compiled in the browser has no module, but the container knows what it was asked for. */
function lookupNameOf(app: App, template: object): string | undefined {
  if (!lookupNames.has(template)) {
    const found = app.container
      .instances()
      .find(([name, each]) => each === template && name.startsWith('template:'));
    lookupNames.set(template, found?.[0].slice('template:'.length).replaceAll('.', '/'));
  }
  return lookupNames.get(template);
}

/** Nothing for the bare `{{outlet}}` that Ember renders for a route with no template. */
export function templateOf(app: App, compiled: unknown, fallback?: string): Template | undefined {
  if (!isObject(compiled)) return undefined;
  const module = moduleNameOf(compiled);
  const lookedUp = lookupNameOf(app, compiled);
  if (lookedUp === '-outlet' || /glimmer\/(lib\/)?templates\/outlet$/.test(module ?? '')) return undefined;
  const name =
    lookedUp ?? /(?:^|\/)templates\/(.+)$/.exec(module ?? '')?.[1] ?? fallback?.replaceAll('.', '/');
  return name ? { name, compiled } : undefined;
}

/** `ui/card` from `app/components/ui/card/template`, `app/templates/components/ui/card` and the like. */
export function componentNameIn(module: string | undefined): string | undefined {
  const path = module?.replace(/\.(hbs|g?[jt]s)$/, '').replace(/\/(template|component|index)$/, '');
  return /(?:^|\/)components\/(.+)$/.exec(path ?? '')?.[1];
}

/** The name that the container made an object under, less its type. */
export function registeredName(instance: unknown): string | undefined {
  // From Ember 2.13 this is a getter of Ember's own.
  const key = isObject(instance)
    ? guarded((): unknown => Reflect.get(instance, '_debugContainerKey'))
    : undefined;
  const name = typeof key === 'string' ? key.replace(/^[^:]*:/, '') : undefined;
  return /^(-default.*|default|toplevel)$/.test(name ?? '') ? undefined : name;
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

/** A class's own name is the last resort: `.extend()` gives it none, and a minifier a letter. */
function nameClass(app: App, factory: object, instance: object): string {
  const resolved = entriesOf(stored(app.container.raw, 'factoryManagerCache')).find(
    ([, each]) => stored(each, 'class') === factory,
  );
  if (resolved) return resolved[0].replace(/^[^:]*:/, '');
  const own = app.objects.classNameOf(factory);
  if (own.includes('.')) return own;
  const chain = chainOf(instance);
  const builtIn = builtInViews.find((name) =>
    chain.includes(stored(app.global, name, 'prototype') as object),
  );
  return builtIn ? `Ember.${builtIn}` : own;
}

export function classNameOf(app: App, instance: object): string {
  const factory = stored(instance, 'constructor');
  if (!isObject(factory)) return 'anonymous';
  const name = classNames.get(factory) ?? nameClass(app, factory, instance);
  classNames.set(factory, name);
  return name;
}

export function curlyName(name: string): string {
  return /^[A-Z(]/.test(name) ? name : `{{${name}}}`;
}

export function angleName(name: string): string {
  if (name.includes('.') || name.includes(' ')) return `<${name}>`;
  const words = name.replace(/(?:^|-|(?<=\/))([a-z\d])/g, (_match, letter: string) => letter.toUpperCase());
  return `<${words.replaceAll('/', '::')}>`;
}

/** Before Ember 1.7, `model` is an alias of `content`, and is cached only once it has been read. */
export function modelOf(app: App, controller: object | undefined): Reading {
  if (!controller) return undefined;
  return app.objects.peek(controller, 'model') ?? app.objects.peek(controller, 'content');
}
