// Reads an application's name, and the version and build mode of its Ember.
import type { App } from './app.ts';
import { emberGlobal } from './find-apps.ts';
import { amdEntries } from './modules.ts';
import { tryRead } from './faults.ts';
import {
  prototypeChain,
  prototypesDefining,
  namespaceKeyOf,
  sourceOf,
  dataProperty,
  objectProperty,
  stringProperty,
} from './reflect.ts';

export function nameOf(application: object): string {
  return stringProperty(application, 'modulePrefix') ?? namespaceKeyOf(window, application) ?? 'Application';
}

/** Returns the `Ember` global only if it is the copy of Ember that this application was made with. */
export function globalOf(application: object): object | undefined {
  const prototype = objectProperty(emberGlobal(), 'Application', 'prototype');
  return prototype && prototypeChain(application).includes(prototype) ? emberGlobal() : undefined;
}

/** `ember/version` is Ember's own one-line module, so loading it runs nothing of the app's. */
export function versionOf(ember: object | undefined): string | undefined {
  const loader = dataProperty(window, 'requirejs') as ((name: string) => { default?: string }) | undefined;
  const version = stringProperty(ember, 'VERSION');
  if (version !== undefined || !dataProperty(amdEntries(), 'ember/version')) return version;
  // The page's `requirejs` may be another loader than the one whose table lists the module.
  return tryRead(() => loader?.('ember/version').default);
}

/** Production builds remove their assertions, or leave them behind `false &&`. */
export function buildOf(application: object): App['build'] {
  const definer = prototypesDefining(application, 'deferReadiness').at(-1);
  const source = sourceOf(dataProperty(definer, 'deferReadiness'));
  if (!source) return undefined;
  return /defer readiness/.test(source) && !/(?:false|!1)\s*(?:\/\*.*?\*\/\s*)?&&/s.test(source)
    ? 'development'
    : 'production';
}
