import type { App } from '../app.ts';
import { evaluatedModule } from '../modules.ts';
import { emberModule } from '../framework-modules.ts';
import { tryRead } from '../faults.ts';
import {
  isObject,
  ownDescriptor,
  ownKeysOf,
  dataProperty,
  objectProperty,
  stringProperty,
} from '../reflect.ts';
import { caughtLibraries } from './hidden-libraries.ts';

export interface Library {
  name: string;
  version: string;
}

/** Ember 1.0 keeps no list of libraries, and Ember Data 0.13 and 0.14 add themselves to none. */
function globalLibraries({ global }: App): Library[] {
  return [
    ['Ember', stringProperty(global, 'VERSION')],
    ['Ember Data', stringProperty(window, 'DS', 'VERSION')],
    ['Handlebars', stringProperty(global, 'Handlebars', 'VERSION')],
    ['jQuery', stringProperty(global, '$', 'fn', 'jquery')],
  ].flatMap(([name, version]) => (name && version ? { name, version } : []));
}

/**
 * Returns what was registered with `Ember.libraries`. Up to 1.9 that object is itself the list. A Vite
 * build hides it, except while it loads.
 */
export function librariesOf(app: App): Library[] | undefined {
  const libraries =
    dataProperty(app.global, 'libraries') ?? emberModule(app, '@ember/-internals/metal')?.libraries;
  const list = dataProperty(libraries, '_registry') ?? libraries ?? caughtLibraries();
  const unlisted = objectProperty(app.global, 'ContainerView') ? globalLibraries(app) : undefined;
  if (!Array.isArray(list)) return unlisted;
  const listed = list.map((each) => ({
    name: stringProperty(each, 'name') ?? '',
    version: stringProperty(each, 'version') ?? 'unknown',
  }));
  return [...listed, ...(unlisted ?? []).filter(({ name }) => !listed.some((each) => each.name === name))];
}

/** Where the list is hidden, this finds WarpDrive's globals and the entry that ember-cli-app-version would register. */
export function discoverableLibraries(app: App): Library[] {
  const packages = ownKeysOf(window).filter((key) => /^@(warp-drive|ember-data)\//.test(String(key)));
  const appConfig = dataProperty(configOf(app)?.value, 'APP');
  return [
    ...packages.map((key) => [String(key), stringProperty(window, key, '__version')]),
    [stringProperty(appConfig, 'name'), stringProperty(appConfig, 'version')],
  ].flatMap(([name, version]) => (name && version ? { name, version } : []));
}

function configFromMetaTag(name: string): unknown {
  const tag = [...document.getElementsByTagName('meta')].find((each) => each.name === name);
  return tag && tryRead((): unknown => JSON.parse(decodeURIComponent(tag.content)));
}

/** Returns the app's config, if it has loaded it or the page carries it. */
export function configOf({ name, container }: App): { value: object; source: string } | undefined {
  const module = `${name}/config/environment`;
  const exports = evaluatedModule(module);
  // A module may export through a getter, which can throw.
  const candidates: [unknown, string][] = [
    [exports && tryRead((): unknown => Reflect.get(exports, 'default')), module],
    [
      container.resolved('config:environment') ?? container.registration('config:environment'),
      'config:environment',
    ],
    [configFromMetaTag(module), `the meta tag ${module}`],
    [ownDescriptor(window, 'ENV')?.value, 'window.ENV'],
  ];
  const [value, source = ''] = candidates.find(([each]) => isObject(each)) ?? [];
  return isObject(value) ? { value, source } : undefined;
}

/** The setting of `EmberENV` that the hook turns on. */
export const renderTreeSetting = '_DEBUG_RENDER_TREE';

/**
 * Returns the `EmberENV` that the page set. While the hook waits for Ember, the global is an accessor that
 * must not be read.
 */
export function pageEnvOf(app: App): object | undefined {
  return objectProperty(window, 'EmberENV') ?? objectProperty(configOf(app)?.value, 'EmberENV');
}

/** Returns the settings with Ember's defaults filled in, if that object can be reached. */
function effectiveEnvOf(app: App): object | undefined {
  const env = emberModule(app, '@ember/-internals/environment', 'ember-environment')?.ENV;
  return isObject(env) ? env : (objectProperty(app.global, 'ENV') ?? pageEnvOf(app));
}

const optionalFeatures = {
  'application-template-wrapper': '_APPLICATION_TEMPLATE_WRAPPER',
  'default-async-observers': '_DEFAULT_ASYNC_OBSERVERS',
  'jquery-integration': '_JQUERY_INTEGRATION',
  'no-implicit-route-model': '_NO_IMPLICIT_ROUTE_MODEL',
  'template-only-glimmer-components': '_TEMPLATE_ONLY_GLIMMER_COMPONENTS',
  'use-ember-modules': '_USE_EMBER_MODULES',
};

/** Lists the features by their names in `config/optional-features.json`. Ember has optional features from 3.1. */
export function optionalFeaturesOf(app: App): [name: string, on: boolean][] {
  const env = effectiveEnvOf(app);
  return Object.entries(optionalFeatures).flatMap(([name, flag]): [string, boolean][] => {
    const on = dataProperty(env, flag);
    return typeof on === 'boolean' ? [[name, on]] : [];
  });
}
