import type { App } from '../app.ts';
import { stringProperty } from '../reflect.ts';
import { dasherize } from '../resolver/naming.ts';
import { modelNameOf } from '../store/type-maps.ts';

/** Depending on its version, the store passes a model as a class, as an object with `modelName`, or as a name. */
export function modelNameFromArgument(app: App, model: unknown): string | undefined {
  if (typeof model === 'function') return modelNameOf(app, model);
  return typeof model === 'string' ? dasherize(model) : stringProperty(model, 'modelName');
}
