import { catchFault } from '../../../../ember/faults.ts';
import { givenBy, type Injected, injectionsOf } from '../../../../ember/registry/injections.ts';
import { splitName } from '../../../../ember/resolver/naming.ts';
import type { Definition } from '../../../../ember/resolver/resolver.ts';
import type { Check, Finding } from '../check.ts';
import { entryOf, nameOf, routeLink, sourceLink } from '../links.ts';
import { isNear } from '../near-names.ts';
import type { Scene } from '../scene.ts';

const injecting = /^(route|controller|component|service|view|model|adapter|serializer|helper|modifier):(?!-)/;
/** Ember's private services, and those of another package, are left out. */
const ownService = /^service:[^-@][^@]*$/;

/** The classes in which nothing was missing, by the container that they were checked in. */
const cleared = new WeakMap<object, WeakSet<object>>();

function missingFrom(scene: Scene, user: Definition): Injected[] {
  const { app, resolver } = scene;
  const entry = entryOf(scene, user);
  // What `inject` gives takes the place of what the class declares.
  const given = givenBy(app.container, entry).map(({ property }) => property);
  return injectionsOf(app, entry).filter(
    ({ fullName, property, implicit }) =>
      ownService.test(fullName) &&
      (implicit || !given.includes(property)) &&
      !app.container.instance(fullName) &&
      resolver.find(fullName).origin === 'none',
  );
}

function findingOf(scene: Scene, user: Definition, { fullName, property, implicit }: Injected): Finding {
  const { resolver, routes } = scene;
  const { spelling } = resolver.find(fullName);
  const [type] = splitName(user.fullName);
  const meant = scene
    .definitions()
    .find(
      (each) => ownService.test(each.fullName) && isNear(splitName(each.fullName)[1], splitName(fullName)[1]),
    );
  const route = routes.find(
    ({ name }) =>
      /^(route|controller)$/.test(type) && resolver.normalize(`${type}:${name}`) === user.fullName,
  );
  return {
    // One rule of `inject` may reach every route.
    key: implicit ? fullName : `${fullName} ${user.fullName}`,
    what: `\`${nameOf(user)}\` injects \`${fullName}\`, which nothing registers`,
    why: `The app has no \`${spelling}\`, so Ember throws when it creates that ${type}, or leaves \`${property}\` undefined.`,
    change: meant
      ? `Inject \`${meant.fullName}\`, if that is what was meant.`
      : `Add \`${spelling}\`, or remove the injection.`,
    links: [sourceLink(scene, user), routeLink(route)],
  };
}

export const missingService: Check = {
  name: 'missing-service',
  severity: 'error',
  reads: ['names', 'container'],
  *find(scene) {
    const { app, resolver } = scene;
    if (resolver.caveat) return;
    const sound = cleared.get(app.container) ?? new WeakSet<object>();
    cleared.set(app.container, sound);
    // The kept list may lack what was registered since.
    const later = app.container
      .registrations()
      .flatMap(([name]) => (injecting.test(name) ? resolver.find(name) : []));
    for (const user of [...scene.definitions(), ...later]) {
      const factory = injecting.test(user.fullName) && user.origin !== 'generated' && user.value();
      if (typeof factory !== 'function' || sound.has(factory)) continue;
      const missing = catchFault(() => missingFrom(scene, user)) ?? [];
      if (missing.length === 0) sound.add(factory);
      yield* missing.map((injected) => findingOf(scene, user, injected));
      yield;
    }
  },
};
