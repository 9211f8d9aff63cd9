// Finds the paths that read a key which their object does not have, and what was probably meant.
import type { App } from '../app.ts';
import { dataProperty, descriptorOf, hasMethod, isObject } from '../reflect.ts';
import { dasherize } from '../resolver/naming.ts';
import type { Binding } from './binding.ts';
import { appKeysOf, mayReadArgument, maySet } from './class-source.ts';
import { type Path, pathText } from './expression.ts';
import type { Read } from './reads.ts';
import type { Context, RenderedTemplate } from './rendered-template.ts';
import { usageKey } from './template-source.ts';

export interface LikelyCause {
  /** `spelling` is a near name on the same object. The others are places that have this very name. */
  kind: 'spelling' | 'argument' | 'property' | 'route' | 'model' | 'controller' | 'service';
  /** The path that was probably meant, or for `route` and `service` the full name of that object. */
  meant: string;
}

export interface MissingPath {
  template: RenderedTemplate;
  path: Path;
  /** The path up to and including the key that is missing. */
  text: string;
  key: string;
  /** It is absent for an argument that was not passed, and for the `this` of a template without a class. */
  holder?: object;
  /** Without a likely cause the key is taken to be optional. */
  likelyCause(isMisspelling: IsMisspelling): LikelyCause | undefined;
}

export type IsMisspelling = (written: string, existing: string) => boolean;

/** The paths in a template's source that have led somewhere at some time, and so are spelt right. */
const provenPaths = new WeakSet<Path>();

/** A place that holds nothing under this key would be just as blank, and so is not what was meant. */
function has(app: App, object: unknown, key: string): object is object {
  if (!isObject(object) || !descriptorOf(object, key) || !appKeysOf(object).includes(key)) return false;
  const peeked = app.objects.peek(object, key);
  return !peeked || (peeked.value !== null && peeked.value !== undefined);
}

/** A query parameter needs no property until the URL has it. */
function isQueryParameter(controller: object | undefined, key: string): boolean {
  const declared = [dataProperty(controller, 'queryParams')].flat();
  return declared.some((each) => each === key || (isObject(each) && !!descriptorOf(each, key)));
}

/** `<Input @value={{this.name}} />` sets the property when the user types. */
function isFormValue({ source }: RenderedTemplate, text: string): boolean {
  return ['value', 'checked'].some((name) =>
    source?.usages.get(usageKey('argument', name))?.some((usage) => usage.text === text),
  );
}

const maxRoutesRead = 50;

/** Lists the objects whose code may set a key later. Any route may set one on another route's controller. */
function possibleWriters({ template, holder }: MissingPath): Set<object | undefined> {
  const { app, node, self, invokedAt } = template;
  const isController = node.kind === 'outlet' && holder === self;
  const routes = isController
    ? [...app.container.instances()].filter(([name]) => name.startsWith('route:'))
    : [];
  const others = routes.slice(-maxRoutesRead).map(([, route]) => route);
  return new Set([holder, self, invokedAt?.template.self, routeOf(template), ...others]);
}

function routeOf({ app, node }: RenderedTemplate): object | undefined {
  return node.kind === 'outlet' ? app.container.instance(`route:${node.name}`) : undefined;
}

/** Looks for a key of `this` in the other places that a template can read from. */
function otherPlaceOf(template: RenderedTemplate, path: Path, key: string): LikelyCause | undefined {
  const { app, self, node } = template;
  if (node.kind === 'outlet') {
    const { controller, model } = node.details();
    if (path.root === 'this' && controller !== self && has(app, controller, key))
      return { kind: 'controller', meant: `@controller.${key}` };
    if (key === 'model' && model?.value !== undefined) return { kind: 'argument', meant: '@model' };
    if (has(app, routeOf(template), key)) return { kind: 'route', meant: `route:${node.name}` };
    if (!Array.isArray(model?.value) && has(app, model?.value, key))
      return { kind: 'model', meant: `@model.${key}` };
  } else if (passedNames(template).includes(key)) {
    return { kind: 'argument', meant: `@${key}` };
  }
  // Any name may be an optional argument of a classic component.
  const service = `service:${dasherize(key)}`;
  const next = path.keys[1];
  const instance = template.isClassic || next === undefined ? undefined : app.container.instance(service);
  return instance && descriptorOf(instance, next ?? '') ? { kind: 'service', meant: service } : undefined;
}

function likelyCauseOfKey(
  missing: MissingPath,
  index: number,
  isMisspelling: IsMisspelling,
): LikelyCause | undefined {
  const { template, path, text, key, holder } = missing;
  const { source } = template;
  if (provenPaths.has(path) || source?.writtenPaths.has(text) || isQueryParameter(holder, key))
    return undefined;
  const isOwnKey =
    index === 0 && (path.root === 'this' || (path.head === '@controller' && template.node.kind === 'outlet'));
  const keys = holder
    ? [...appKeysOf(holder), ...(isOwnKey && descriptorOf(holder, 'model') ? ['model'] : [])]
    : [];
  const near = keys.find((each) => isMisspelling(key, each));
  const cause: LikelyCause | undefined =
    (isOwnKey && !isFormValue(template, text) ? otherPlaceOf(template, path, key) : undefined) ??
    (near === undefined ? undefined : { kind: 'spelling', meant: `${pathText(path, index)}.${near}` });
  return cause && [...possibleWriters(missing)].some((writer) => writer && maySet(writer, key))
    ? undefined
    : cause;
}

/** An Ember proxy has the keys of its content. */
function contentOf(app: App, holder: object): unknown {
  return hasMethod(holder, 'unknownProperty') ? app.objects.peek(holder, 'content')?.value : holder;
}

function missingKeyOf(template: RenderedTemplate, { path, steps }: Read): MissingPath | undefined {
  for (const [index, { holder: given, key, reference }] of steps.entries()) {
    if (reference?.['lastValue'] !== undefined) continue;
    if (!isObject(given)) return undefined;
    if (descriptorOf(given, key)) continue;
    const holder = contentOf(template.app, given);
    if (!isObject(holder)) return undefined;
    if (holder !== given && descriptorOf(holder, key)) continue;
    // A Proxy may answer a read of a key that it does not list. Only a rendered value shows that it did not.
    if (!reference?.tag && holder !== template.self && !template.app.objects.peek(holder, key))
      return undefined;
    const missing: MissingPath = {
      template,
      path,
      text: pathText(path, index + 1),
      key,
      holder,
      likelyCause: (isMisspelling) => likelyCauseOfKey(missing, index, isMisspelling),
    };
    return missing;
  }
  if (steps.length > 0 && steps.length === path.keys.length) provenPaths.add(path);
  return undefined;
}

export function missingPathsOf({ template, inputs }: Binding): MissingPath[] {
  return inputs.flatMap((read) => missingKeyOf(template, read) ?? []);
}

const namesByTemplate = new WeakMap<RenderedTemplate, string[]>();

/** The names are cached, because the check of each optional argument needs them, and a template may have dozens. */
function passedNames(template: RenderedTemplate): string[] {
  const names = namesByTemplate.get(template) ?? findPassedNames(template);
  namesByTemplate.set(template, names);
  return names;
}

/** Glimmer drops the arguments that a template-only component does not use, but its caller's source has them. */
function findPassedNames(template: RenderedTemplate): string[] {
  const names = [...template.arguments.keys()];
  const used = new Set(template.source?.symbols);
  const fits = (each: string[]): boolean =>
    each
      .filter((name) => used.has(`@${name}`))
      .toSorted()
      .join() === names.toSorted().join();
  let place: Context | undefined = template.self ? undefined : template.invokedAt;
  for (; place; place = place.template.node.kind === 'outlet' ? undefined : place.outer) {
    const invocations = (place.template.source?.invocations ?? []).filter(
      ({ callee, argumentNames }) => template.isInvokedBy(callee) && fits(argumentNames),
    );
    const [first] = invocations;
    if (first)
      return first.argumentNames.filter((name) =>
        invocations.every((each) => each.argumentNames.includes(name)),
      );
  }
  return names;
}

function likelyCauseOfArgument(missing: MissingPath, isMisspelling: IsMisspelling): LikelyCause | undefined {
  const { template, key, path } = missing;
  const { app, self, source } = template;
  const isUnused = (name: string): boolean =>
    !source?.symbols.includes(`@${name}`) && !(self && (template.isClassic || mayReadArgument(self, name)));
  const near = passedNames(template).find((name) => isMisspelling(key, name) && isUnused(name));
  if (near !== undefined) return { kind: 'spelling', meant: `@${near}` };
  if (template.isClassic || provenPaths.has(path) || !has(app, self, key)) return undefined;
  // A name that is read in both ways, or that some caller passes, is an optional argument.
  const readsOwn = source?.paths.some(({ root, keys }) => root === 'this' && keys[0] === key);
  return readsOwn || mayReadArgument(self, key) ? undefined : { kind: 'property', meant: `this.${key}` };
}

/**
 * Lists the arguments that a template reads and was not passed, and its reads of `this` when it has no class.
 * These are constants to Glimmer and leave no trace, so they come from the source.
 */
export function unboundPathsOf(template: RenderedTemplate): MissingPath[] {
  const { node, self, source, invocation } = template;
  const knowsArguments = node.kind === 'component' && !!(invocation.debug ?? invocation.state);
  const found = new Map<string, MissingPath>();
  for (const path of source?.paths ?? []) {
    const isArgument = path.root === 'argument' && knowsArguments;
    const key = isArgument ? path.head.slice(1) : path.root === 'this' && !self ? path.keys[0] : undefined;
    if (key === undefined) continue;
    const text = pathText(path, isArgument ? 0 : 1);
    if (isArgument && template.arguments.has(key)) provenPaths.add(path);
    else if (!found.has(text)) {
      const likelyCause: MissingPath['likelyCause'] = (isMisspelling) =>
        isArgument
          ? likelyCauseOfArgument(missing, isMisspelling)
          : likelyCauseOfKey(missing, 0, isMisspelling);
      const missing: MissingPath = { template, path, text, key, likelyCause };
      found.set(text, missing);
    }
  }
  return [...found.values()];
}
