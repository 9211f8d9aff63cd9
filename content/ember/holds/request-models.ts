import { dataProperty, firstArrayProperty } from '../reflect.ts';
import type { OutgoingRequest } from '../requests/outgoing.ts';
import { dasherize } from '../resolver/naming.ts';

/** The app's inflector is out of reach, so these rules give the plurals that English nouns commonly have. */
const pluralRules: [RegExp, string][] = [
  [/$/, 's'],
  [/$/, 'es'],
  [/y$/, 'ies'],
  [/fe?$/, 'ves'],
  [/is$/, 'es'],
  [/um$/, 'a'],
  [/[ei]x$/, 'ices'],
  [/person$/, 'people'],
  [/man$/, 'men'],
  [/child$/, 'children'],
];

/** Whether a URL ends with a model's name, or with that and an id: `/api/people` and `/api/people/1`. */
function urlNamesModel(url: string, model: string): boolean {
  const name = dasherize(model);
  const names = [name, ...pluralRules.map(([ending, plural]) => name.replace(ending, plural))];
  const path = url.replace(/[?#].*/, '').replace(/\.json$/, '');
  const segments = path.split('/').filter(Boolean).slice(-2);
  return segments.some((segment) => names.includes(dasherize(segment)));
}

/** A request for a relationship counts as one of the related model. One that names no model is judged by its URL. */
export function isRequestOf({ request, call }: OutgoingRequest, model: string): boolean {
  const { store, relationship, url } = request;
  if (request.model !== undefined) {
    const field = relationship && store?.fields(request.model).find(({ name }) => name === relationship);
    return dasherize((field && field.type) || request.model) === dasherize(model);
  }
  const types =
    'context' in call ? firstArrayProperty(dataProperty(call.options, 'cacheOptions'), 'types') : [];
  return types.includes(model) || (url !== undefined && urlNamesModel(url, model));
}
