import { buildOf, globalOf, nameOf, versionOf } from './app-metadata.ts';
import type { App } from './app.ts';
import { readContainer } from './container.ts';
import type { FoundApp } from './find-apps.ts';
import { caughtVersion } from './info/hidden-libraries.ts';
import { evaluatedModule } from './modules.ts';
import { readObjects } from './objects/read-objects.ts';
import { tryRead } from './faults.ts';
import { hasMethod, ownDescriptor, dataProperty, objectProperty, stringProperty } from './reflect.ts';

interface RunLoop {
  join(work: () => void): void;
}

/** Where no run loop can be reached, as in a Vite build, Ember starts one by itself and renders in a microtask. */
function createRunner(findRunLoop: () => RunLoop | undefined): App['run'] {
  let isRunning = false;
  return <Result>(work: () => Result): Result => {
    const runLoop = findRunLoop();
    // Inside a run loop, the `join` of Ember 1.6 only schedules its work, so a nested call must not use it.
    if (!runLoop || isRunning) return work();
    let outcome: { result: Result } | { error: unknown } | undefined;
    runLoop.join(() => {
      isRunning = true;
      try {
        outcome = { result: work() };
      } catch (error) {
        // The error is rethrown outside the run loop, which would pass it to the app's `Ember.onerror`.
        outcome = { error };
      }
      isRunning = false;
    });
    if (!outcome) throw new Error("The app's run loop did not run the change.");
    if ('error' in outcome) throw outcome.error;
    return outcome.result;
  };
}

export function openApp({ application, owner }: FoundApp): App {
  const container = readContainer(owner);
  const global = globalOf(application);
  const findRunLoop = (): RunLoop | undefined =>
    [dataProperty(global, 'run'), evaluatedModule('@ember/runloop')].find(
      (each) => hasMethod(each, 'join') || (each && ownDescriptor(each, 'join')),
    ) as RunLoop | undefined;

  const app: App = {
    application,
    owner,
    container,
    global,
    objects: readObjects(application, () => app),
    name: nameOf(application),
    version: versionOf(global) ?? caughtVersion(),
    build: buildOf(application),
    rootElement() {
      const root = dataProperty(owner, 'rootElement') ?? dataProperty(application, 'rootElement');
      // The app's selector may be invalid, or valid only in jQuery.
      if (typeof root === 'string') return tryRead(() => document.querySelector(root)) ?? undefined;
      return [root, dataProperty(root, 0)].find((each) => each instanceof Element);
    },
    url() {
      const router = container.instance('router:main');
      if (!router) return undefined;
      const current = app.objects.peek(router, 'currentURL')?.value;
      if (typeof current === 'string') return current;
      // Before 2.12 only the location knows the URL. Its `getURL` may be app code, so we do not call it.
      const location = objectProperty(router, 'location');
      if (!location) return undefined;
      const kind =
        stringProperty(location, 'implementation') ?? stringProperty(location, '_debugContainerKey');
      if (kind?.endsWith('none')) return stringProperty(location, 'path');
      const { hash, pathname, search } = window.location;
      if (kind?.endsWith('hash')) return hash.slice(1) || '/';
      // The router's URL leaves out the `rootURL`, as `currentURL` does.
      const root = stringProperty(location, 'rootURL')?.replace(/\/$/, '') ?? '';
      return (`${pathname}/`.startsWith(`${root}/`) ? pathname.slice(root.length) || '/' : pathname) + search;
    },
    run: createRunner(findRunLoop),
  };
  return app;
}
