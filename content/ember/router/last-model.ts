import type { App } from '../app.ts';
import { isObject, dataProperty } from '../reflect.ts';
import { readResolver } from '../resolver/resolver.ts';
import { peek } from './router.ts';

/** A route's model, which it keeps after it is left, and the values of that model if it is a plain hash. */
export function lastModelOf(app: App, routeName: string): object[] {
  const route = app.container.instance(readResolver(app).normalize(`route:${routeName}`));
  const model = peek(app, route, 'currentModel');
  if (!isObject(model)) return [];
  const isHash = Reflect.getPrototypeOf(model) === Object.prototype;
  return isHash
    ? Object.keys(model)
        .slice(0, 50)
        .map((key) => dataProperty(model, key))
        .filter(isObject)
    : [model];
}
