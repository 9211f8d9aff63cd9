import type { App } from '../app.ts';
import { evaluatedModule } from '../modules.ts';
import { emberModule } from '../own-modules.ts';
import { tryRead } from '../faults.ts';
import {
  isObject,
  ownDescriptor,
  ownKeysOf,
  dataProperty,
  objectProperty,
  stringProperty,
} from '../reflect.ts';

export interface Library {
  name: string;
  version: string;
}

/** What was registered with `Ember.libraries`, which is itself the list up to 1.9. A Vite build hides it. */
export function librariesOf(app: App): Library[] | undefined {
  const libraries =
    dataProperty(app.global, 'libraries') ?? emberModule(app, '@ember/-internals/metal')?.libraries;
  const list = dataProperty(libraries, '_registry') ?? libraries;
  if (!Array.isArray(list)) return undefined;
  return list.map((each) => ({
    name: stringProperty(each, 'name') ?? '',
    version: stringProperty(each, 'version') ?? 'unknown',
  }));
}

/** For a build that hides the list: WarpDrive's global, and what ember-cli-app-version would register. */
export function librariesInSight(app: App): Library[] {
  const packages = ownKeysOf(window).filter((key) => /^@(warp-drive|ember-data)\//.test(String(key)));
  const about = dataProperty(configOf(app)?.value, 'APP');
  return [
    ...packages.map((key) => [String(key), stringProperty(window, key, '__version')]),
    [stringProperty(about, 'name'), stringProperty(about, 'version')],
  ].flatMap(([name, version]) => (name && version ? { name, version } : []));
}

function configInPage(name: string): unknown {
  const tag = [...document.getElementsByTagName('meta')].find((each) => each.name === name);
  return tag && tryRead((): unknown => JSON.parse(decodeURIComponent(tag.content)));
}

/** The app's config, if it has loaded it or the page carries it. */
export function configOf({ name, container }: App): { value: object; source: string } | undefined {
  const module = `${name}/config/environment`;
  const exports = evaluatedModule(module);
  const candidates: [unknown, string][] = [
    [exports && tryRead((): unknown => Reflect.get(exports, 'default')), module],
    [
      container.resolved('config:environment') ?? container.registration('config:environment'),
      'config:environment',
    ],
    [configInPage(module), `the meta tag ${module}`],
    [ownDescriptor(window, 'ENV')?.value, 'window.ENV'],
  ];
  const [value, source = ''] = candidates.find(([each]) => isObject(each)) ?? [];
  return isObject(value) ? { value, source } : undefined;
}

/** The setting of `EmberENV` that the hook turns on. */
export const renderTreeSetting = '_DEBUG_RENDER_TREE';

/** What the page gave Ember. While the hook waits, the global is an accessor that must not be read. */
export function givenEnvOf(app: App): object | undefined {
  return objectProperty(window, 'EmberENV') ?? objectProperty(configOf(app)?.value, 'EmberENV');
}

/** With Ember's defaults filled in, where that object can be reached. */
function envOf(app: App): object | undefined {
  const env = emberModule(app, '@ember/-internals/environment', 'ember-environment')?.ENV;
  return isObject(env) ? env : (objectProperty(app.global, 'ENV') ?? givenEnvOf(app));
}

const optionalFeatures = {
  'application-template-wrapper': '_APPLICATION_TEMPLATE_WRAPPER',
  'default-async-observers': '_DEFAULT_ASYNC_OBSERVERS',
  'jquery-integration': '_JQUERY_INTEGRATION',
  'no-implicit-route-model': '_NO_IMPLICIT_ROUTE_MODEL',
  'template-only-glimmer-components': '_TEMPLATE_ONLY_GLIMMER_COMPONENTS',
  'use-ember-modules': '_USE_EMBER_MODULES',
};

/** By their names in `config/optional-features.json`. Ember has had them from 3.1. */
export function optionalFeaturesOf(app: App): [name: string, on: boolean][] {
  const env = envOf(app);
  return Object.entries(optionalFeatures).flatMap(([name, flag]): [string, boolean][] => {
    const on = dataProperty(env, flag);
    return typeof on === 'boolean' ? [[name, on]] : [];
  });
}
