import type { App } from '../app.ts';
import { isObject, dataProperty } from '../reflect.ts';
import { readResolver } from '../resolver/resolver.ts';
import { peekValue } from './router.ts';

/** The model that a route keeps even after it is left. If the model is a plain hash, the result is its values. */
export function lastModelOf(app: App, routeName: string): object[] {
  const route = app.container.instance(readResolver(app).normalize(`route:${routeName}`));
  const model = peekValue(app, route, 'currentModel');
  if (!isObject(model)) return [];
  const isHash = Reflect.getPrototypeOf(model) === Object.prototype;
  return isHash
    ? Object.keys(model)
        .slice(0, 50)
        .map((key) => dataProperty(model, key))
        .filter(isObject)
    : [model];
}
