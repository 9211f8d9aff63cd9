import {
  dataProperty,
  descriptorOf,
  entriesOf,
  entryOf,
  firstArrayProperty,
  objectProperty,
  stringProperty,
} from '../reflect.ts';
import { activeRouteInfos } from '../router/active-routes.ts';
import { peekValue, type Router } from '../router/router.ts';

/** A setting that only the app's getter knows counts as one that may refresh the model. */
function mayRefreshModel({ app }: Router, param: unknown): boolean {
  const route = objectProperty(param, 'route');
  return ['urlKey', 'prop'].some((name) => {
    let value: unknown = route;
    for (const key of ['queryParams', stringProperty(param, name) ?? '', 'refreshModel']) {
      if (typeof value !== 'object' || value === null) return false;
      const descriptor = descriptorOf(value, key);
      value = peekValue(app, value, key);
      if (value === undefined && descriptor?.get) return true;
    }
    return Boolean(value);
  });
}

/**
 * Takes the arguments of the router's `queryParamsDidChange` event, and returns the URL keys of the changed params.
 * It returns none if any of them has `refreshModel`.
 */
export function paramsWithoutRefresh(router: Router, [changed, , removed]: unknown[]): string[] {
  const leafName = stringProperty(activeRouteInfos(router).at(-1), 'name') ?? '';
  const declared = firstArrayProperty(entryOf(dataProperty(router.instance, '_qpCache'), leafName), 'qps');
  const newValues = new Map([
    ...entriesOf(removed).map(([key]): [string, unknown] => [key, undefined]),
    ...entriesOf(changed),
  ]);
  const params = declared.filter((param) => {
    const key = stringProperty(param, 'urlKey') ?? '';
    // The router also lists a param that is only passed again with the value that it has.
    const oldValue = dataProperty(param, 'serializedValue') ?? dataProperty(param, 'svalue');
    return newValues.has(key) && (oldValue === undefined || newValues.get(key) !== oldValue);
  });
  if (params.some((param) => mayRefreshModel(router, param))) return [];
  return params.flatMap((param) => stringProperty(param, 'urlKey') ?? []);
}
