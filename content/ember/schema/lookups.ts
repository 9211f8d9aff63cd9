// This restates the rules of `adapterFor` and `serializerFor`, because calling them would create what they find.
import type { App } from '../app.ts';
import {
  baseDescriptor,
  prototypeChain,
  hasMethod,
  isObject,
  ownDescriptor,
  sourceOf,
  dataProperty,
} from '../reflect.ts';
import { cachedInstances } from '../requests/cached-instances.ts';
import { type Definition, readResolver } from '../resolver/resolver.ts';
import type { Literal } from '../source/literal-in-source.ts';
import { settingOf } from '../router/route-settings.ts';

/** One name that the store tries when it looks for an adapter or a serializer. */
export interface Step {
  name: string;
  reason: string;
  outcome: 'used' | 'missing' | 'unused' | 'unknown';
  definition?: Definition;
  /** The class or instance that the app set in place of a name. */
  configuredValue?: object;
  /** The instance, if the store has created it. */
  instance?: object;
}

export interface LookupChain {
  steps: Step[];
  note?: string;
}

type Candidate = Omit<Step, 'outcome'>;

function resolveSteps(
  app: App,
  cachedInstances: Map<string, object> | undefined,
  candidates: Candidate[],
): Step[] {
  let isResolved = false;
  return candidates
    .filter(({ name }, index) => candidates.findIndex((each) => each.name === name) === index)
    .map((candidate) => {
      const origin = candidate.configuredValue ? 'registered' : (candidate.definition?.origin ?? 'unknown');
      if (origin === 'none') return { ...candidate, outcome: 'missing' };
      const outcome = origin === 'unknown' ? 'unknown' : isResolved ? 'unused' : 'used';
      isResolved = true;
      const { name, configuredValue } = candidate;
      const existing =
        configuredValue ??
        cachedInstances?.get(name) ??
        app.container.instance(candidate.definition?.fullName ?? name);
      return { ...candidate, outcome, instance: typeof existing === 'function' ? undefined : existing };
    });
}

function candidateNamed(app: App, name: string, reason: string): Candidate {
  return { name, reason, definition: readResolver(app).find(name) };
}

function standardCandidates(app: App, kind: string, type: string): Candidate[] {
  return [
    candidateNamed(app, `${kind}:${type}`, 'for this model'),
    candidateNamed(app, `${kind}:application`, 'for every model'),
  ];
}

/** Up to 3.28 a store always has defaults. Later it has them only while a deprecation keeps their code in the build. */
function hasFallback(store: object, method: string, sourceFragment: string): boolean {
  const isOld = ['typeMaps', '_identityMap'].some((key) => isObject(dataProperty(store, key)));
  return isOld || sourceOf(baseDescriptor(store, method)?.value).includes(sourceFragment);
}

function caveatFor(store: object | undefined, method: string): string | undefined {
  if (!store) return 'The app has not created its store yet, so its defaults are not known.';
  const implementations = prototypeChain(store).filter(
    (prototype) => prototype !== store && ownDescriptor(prototype, method),
  );
  return implementations.length > 1
    ? `This store overrides ${method}, so it may use a different one.`
    : undefined;
}

export function usedStep({ steps }: LookupChain): Step | undefined {
  return steps.find(({ outcome }) => outcome === 'used');
}

/** Reads a setting of an adapter or a serializer from its instance, its class or its module's text, in that order. */
export function readSetting(app: App, step: Step, key: string): Literal {
  // For a route an empty string means that nothing is set, but it is a real value of `host` or `namespace`.
  if (step.instance && app.objects.peek(step.instance, key)?.value === '') return '';
  const factory = step.configuredValue ?? step.definition?.value();
  return settingOf(app, { instance: step.instance, factory, module: step.definition?.module }, key);
}

export function isLoaded({ definition }: Step): boolean {
  return definition?.module === undefined || definition.value() !== undefined;
}

export function adapterChain(app: App, store: object | undefined, type: string): LookupChain {
  const candidates = standardCandidates(app, 'adapter', type);
  const configured = store && app.objects.peek(store, 'adapter')?.value;
  if (isObject(configured))
    candidates.push({ name: 'store.adapter', reason: 'set on the store', configuredValue: configured });
  if (typeof configured === 'string')
    candidates.push(candidateNamed(app, `adapter:${configured}`, "the store's default"));
  if (store && hasFallback(store, 'adapterFor', '-json-api')) {
    // JSON:API became the default in 2.0, the version that also removed `findQuery`.
    const name = hasMethod(store, 'findQuery') ? '-rest' : '-json-api';
    candidates.push(candidateNamed(app, `adapter:${name}`, "Ember Data's default"));
  }
  return {
    steps: resolveSteps(app, store && cachedInstances(store, 'adapter'), candidates),
    note: caveatFor(store, 'adapterFor'),
  };
}

export function serializerChain(
  app: App,
  store: object | undefined,
  type: string,
  adapter?: Step,
): LookupChain {
  const instance = adapter?.instance;
  const factory = adapter?.configuredValue ?? adapter?.definition?.value();
  const configured = instance
    ? dataProperty(instance, 'serializer')
    : isObject(factory) && app.objects.peekClass(factory, 'serializer')?.value;
  const hasDefaults = store !== undefined && hasFallback(store, 'serializerFor', 'defaultSerializer');
  if (hasDefaults && configured === null)
    return { steps: [], note: 'This adapter uses no serializer, so its responses are stored as they are.' };
  const candidates = standardCandidates(app, 'serializer', type);
  if (hasDefaults && isObject(configured))
    candidates.unshift({
      name: 'adapter.serializer',
      reason: 'set on the adapter',
      configuredValue: configured,
    });
  if (hasDefaults && adapter) {
    const name = readSetting(app, adapter, 'defaultSerializer');
    const reason = "the adapter's default";
    if (name) candidates.push(candidateNamed(app, `serializer:${name}`, reason));
    else if (name === null || !isLoaded(adapter)) candidates.push({ name: 'defaultSerializer', reason });
  }
  if (hasDefaults) candidates.push(candidateNamed(app, 'serializer:-default', "Ember Data's default"));
  return {
    steps: resolveSteps(app, store && cachedInstances(store, 'serializer'), candidates),
    note: caveatFor(store, 'serializerFor'),
  };
}
