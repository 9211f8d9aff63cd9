import { buildOf, globalOf, nameOf, versionOf } from './about.ts';
import type { App } from './app.ts';
import { readContainer } from './container.ts';
import type { FoundApp } from './find-apps.ts';
import { evaluatedModule } from './modules.ts';
import { readObjects } from './objects/read-objects.ts';
import { tryRead } from './faults.ts';
import { hasMethod, ownDescriptor, dataProperty, objectProperty, stringProperty } from './reflect.ts';

interface RunLoop {
  join(work: () => void): void;
}

let joined = false;

/** Where no run loop can be reached (Vite), Ember starts one by itself and renders in a microtask. */
function runIn<Result>(loop: RunLoop | undefined, work: () => Result): Result {
  // Inside a run loop, the `join` of Ember 1.6 only schedules its work.
  if (!loop || joined) return work();
  // Caught inside, or the run loop would hand our error to the app's `Ember.onerror`.
  let finish: (() => Result) | undefined;
  loop.join(() => {
    try {
      joined = true;
      const result = work();
      finish = () => result;
    } catch (error) {
      finish = () => {
        throw error;
      };
    }
    joined = false;
  });
  if (!finish) throw new Error("The app's run loop did not run the change.");
  return finish();
}

export function openApp({ application, owner }: FoundApp): App {
  const container = readContainer(owner);
  const global = globalOf(application);
  const loop = (): RunLoop | undefined =>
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
    version: versionOf(global),
    build: buildOf(application),
    rootElement() {
      const root = dataProperty(owner, 'rootElement') ?? dataProperty(application, 'rootElement');
      if (typeof root === 'string') return tryRead(() => document.querySelector(root)) ?? undefined;
      return [root, dataProperty(root, 0)].find((each) => each instanceof Element);
    },
    url() {
      const router = container.instance('router:main');
      if (!router) return undefined;
      const current = app.objects.peek(router, 'currentURL')?.value;
      if (typeof current === 'string') return current;
      // Before 2.12 only the location knows, and its `getURL` may be the app's.
      const location = objectProperty(router, 'location');
      if (!location) return undefined;
      const kind =
        stringProperty(location, 'implementation') ?? stringProperty(location, '_debugContainerKey');
      if (kind?.endsWith('none')) return stringProperty(location, 'path');
      const { hash, pathname, search } = window.location;
      return kind?.endsWith('hash') ? hash.slice(1) || '/' : pathname + search;
    },
    run: (work) => runIn(loop(), work),
  };
  return app;
}
