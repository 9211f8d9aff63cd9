import { catchFault } from '../../../../ember/faults.ts';
import {
  implicitInjectionsOf,
  type InjectedProperty,
  injectionsOf,
} from '../../../../ember/registry/injections.ts';
import { splitName } from '../../../../ember/resolver/naming.ts';
import type { Definition } from '../../../../ember/resolver/resolver.ts';
import type { Check, Finding } from '../check.ts';
import { registryEntryOf, displayNameOf, routeLink, sourceLink } from '../links.ts';
import { isSimilarName } from '../similar-names.ts';
import type { CheckContext } from '../check-context.ts';
import { needsKnownResolver } from '../requirements.ts';

const injectableName =
  /^(route|controller|component|service|view|model|adapter|serializer|helper|modifier):(?!-)/;
/** This excludes Ember's private services and those of other packages. */
const appServiceName = /^service:[^-@][^@]*$/;

/** For each container, the classes that have passed this check and need not be checked again. */
const passedByContainer = new WeakMap<object, WeakSet<object>>();

function missingServicesOf(context: CheckContext, consumer: Definition): InjectedProperty[] {
  const { app, resolver } = context;
  const entry = registryEntryOf(context, consumer);
  // An implicit injection, made with `inject`, overrides what the class declares for that property.
  const implicitProperties = implicitInjectionsOf(app.container, entry).map(({ property }) => property);
  return injectionsOf(app, entry).filter(
    ({ fullName, property, implicit }) =>
      appServiceName.test(fullName) &&
      (implicit || !implicitProperties.includes(property)) &&
      !app.container.instance(fullName) &&
      resolver.find(fullName).origin === 'none',
  );
}

function findingOf(
  context: CheckContext,
  consumer: Definition,
  { fullName, property, implicit }: InjectedProperty,
): Finding {
  const { resolver, routes } = context;
  const { spelling } = resolver.find(fullName);
  const [type] = splitName(consumer.fullName);
  const suggestion = context
    .definitions()
    .find(
      (each) =>
        appServiceName.test(each.fullName) &&
        isSimilarName(splitName(each.fullName)[1], splitName(fullName)[1]),
    );
  const route = routes.find(
    ({ name }) =>
      /^(route|controller)$/.test(type) && resolver.normalize(`${type}:${name}`) === consumer.fullName,
  );
  return {
    // One implicit injection may apply to every route, so it is reported only once.
    key: implicit ? fullName : `${fullName} ${consumer.fullName}`,
    what: `\`${displayNameOf(consumer)}\` injects \`${fullName}\`, which nothing registers`,
    why: `The app has no \`${spelling}\`, so Ember throws when it creates that ${type}, or leaves \`${property}\` undefined.`,
    change: suggestion
      ? `Inject \`${suggestion.fullName}\`, if that is what was meant.`
      : `Add \`${spelling}\`, or remove the injection.`,
    links: [sourceLink(context, consumer), routeLink(route)],
  };
}

export const missingService: Check = {
  name: 'missing-service',
  title: 'Injected services that do not exist',
  severity: 'error',
  dependsOn: ['definitions', 'container'],
  whyUnavailable: needsKnownResolver,
  *find(context) {
    const { app, resolver } = context;
    const passed = passedByContainer.get(app.container) ?? new WeakSet<object>();
    passedByContainer.set(app.container, passed);
    // The cached definitions may lack recent registrations, so those are added.
    const registered = app.container
      .registrations()
      .flatMap(([name]) => (injectableName.test(name) ? resolver.find(name) : []));
    for (const consumer of [...context.definitions(), ...registered]) {
      const factory =
        injectableName.test(consumer.fullName) && consumer.origin !== 'generated' && consumer.value();
      if (typeof factory !== 'function' || passed.has(factory)) continue;
      const missing = catchFault(() => missingServicesOf(context, consumer)) ?? [];
      if (missing.length === 0) passed.add(factory);
      yield* missing.map((injected) => findingOf(context, consumer, injected));
      yield;
    }
  },
};
