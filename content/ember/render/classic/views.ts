// Reads what all versions of `Ember.View` have in common, up to Ember 2.9.
import type { App } from '../../app.ts';
import {
  entriesOf,
  hasMethod,
  isObject,
  ownKeysOf,
  dataProperty,
  objectProperty,
  stringProperty,
} from '../../reflect.ts';
import type { Property, PeekResult } from '../../subject.ts';
import { classNameOf, curlyName, modelOf, registeredName, templateOf } from '../names.ts';
import type { NodeDetails } from '../node.ts';

export function isComponent(view: object): boolean {
  return hasMethod(view, 'sendAction');
}

export function isLink(view: object): boolean {
  // The early release candidates of 1.0 handle the click in `click`.
  return hasMethod(view, '_invoke') || (hasMethod(view, 'click') && !!stringProperty(view, 'namedRoute'));
}

export function parentViewOf(view: object): object | undefined {
  return objectProperty(view, '_parentView') ?? objectProperty(view, 'parentView');
}

/** Returns the app's views that have no parent. Up to Ember 1.11, all apps share one registry of views. */
export function rootViews(app: App): object[] {
  const ownRegistry = app.container.instance('-view-registry:main');
  const roots = new Set<object>();
  const outlet = objectProperty(app.container.instance('router:main'), '_toplevelView');
  if (outlet) roots.add(outlet);
  for (const [, view] of entriesOf(ownRegistry ?? dataProperty(app.global, 'View', 'views'))) {
    if (!isObject(view)) continue;
    let root = view;
    for (let parent = parentViewOf(root); parent; parent = parentViewOf(root)) root = parent;
    // A view that the app made by hand has no container.
    const container = ownRegistry ? undefined : dataProperty(root, 'container');
    if (!container || container === app.container.raw) roots.add(root);
  }
  return [...roots].filter((view) => dataProperty(view, 'isDestroying') !== true);
}

export function viewName(app: App, view: object, invokedAs?: string): string {
  if (isLink(view)) return '{{link-to}}';
  const registered = registeredName(view) ?? invokedAs;
  if (isComponent(view)) return curlyName(registered ?? classNameOf(app, view));
  const objectName = app.objects.nameOf(view);
  if (/^(?!Ember\.)[A-Z]\w*\.\w+$/.test(objectName)) return objectName;
  return registered ? `{{view "${registered}"}}` : classNameOf(app, view);
}

export function peekObject(app: App, object: object, key: string): object | undefined {
  const value = app.objects.peek(object, key)?.value;
  return isObject(value) ? value : undefined;
}

export function contextOf(app: App, view: object): PeekResult {
  const context = ['context', '_context', 'controller']
    .map((key) => peekObject(app, view, key))
    .find(isObject);
  return context && { value: context };
}

/**
 * From Ember 1.13 an argument is in `attrs`, inside a mutable cell if it is bound. Before that, it is only a
 * property of the view.
 */
function peekArgument(app: App, view: object, name: string): PeekResult {
  const attrs = objectProperty(view, 'attrs');
  if (!attrs || !Object.hasOwn(attrs, name)) return app.objects.peek(view, name);
  const attr = dataProperty(attrs, name);
  const isCell = isObject(attr) && ownKeysOf(attr).some((key) => String(key).includes('MUTABLE_CELL'));
  return { value: isCell ? dataProperty(attr, 'value') : attr };
}

function viewArguments(app: App, view: object, names: string[]): Property[] {
  return names.map((name) => ({
    name,
    kind: 'argument',
    peek: () => peekArgument(app, view, name),
    evaluate: () => app.objects.get(view, name),
  }));
}

export function viewDetails(app: App, view: object, argumentNames: string[]): NodeDetails {
  const details = { instance: view, arguments: viewArguments(app, view, argumentNames) };
  if (isComponent(view) || isLink(view)) return details;
  const template = templateOf(app, peekObject(app, view, 'template'), stringProperty(view, 'templateName'));
  const controller = peekObject(app, view, 'controller');
  return { ...details, template, controller, model: modelOf(app, controller), context: contextOf(app, view) };
}
