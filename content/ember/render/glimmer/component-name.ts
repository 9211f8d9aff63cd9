// Finds a component's name. No one place has it in every version and build, so several are tried in turn.
import type { App } from '../../app.ts';
import {
  firstArrayProperty,
  hasMethod,
  isObject,
  dataProperty,
  objectProperty,
  privateProperty,
  stringProperty,
} from '../../reflect.ts';
import { isGeneratedComponentName } from '../../resolver/generated.ts';
import { readResolver } from '../../resolver/resolver.ts';
import { classNameOf, componentNameIn, moduleNameOf, registeredName, templateOf } from '../names.ts';
import { componentOf, type Invocation } from './invocation.ts';
import type { Group } from './opcodes.ts';

const importedNames = new WeakMap<object, string>();
const notedDefinitions = new WeakSet<object>();

/**
 * From Ember 6.8 a template keeps the names under which it imports components, even when minified. That is the only
 * name of a component that it yields. Call this for each invocation, so that it has run for a node's ancestors.
 */
export function noteImportedNames({ definition }: Invocation): void {
  if (!definition || notedDefinitions.has(definition)) return;
  notedDefinitions.add(definition);
  const meta = objectProperty(definition, 'compilable', 'meta');
  const names = firstArrayProperty(objectProperty(meta, 'symbols'), 'lexical');
  for (const [index, value] of firstArrayProperty(meta, 'scopeValues').entries()) {
    const name = names[index];
    // Embroider adds an underscore to the imports that it generates.
    if (isObject(value) && typeof name === 'string' && /^\p{L}/u.test(name) && !importedNames.has(value))
      importedNames.set(value, name.replace(/(?<=.)_\d*$/, ''));
  }
}

/** Returns the class, template-only component or name that a dynamic invocation was given, without its currying. */
function uncurried(invoked: unknown): unknown {
  const inner = isObject(invoked) ? privateProperty(invoked, 'INNER') : undefined;
  return inner === undefined ? invoked : uncurried(inner);
}

/** Returns what the component's module exports: its class, or the object that stands for a template-only one. */
export function exportOf(app: App, invocation: Invocation): object | undefined {
  const { definition, invoked } = invocation;
  const state = objectProperty(definition, 'state');
  // Up to Ember 3.24 a definition holds the container's factory, or only the name.
  const name = stringProperty(state, 'name') ?? stringProperty(definition, 'name');
  return [
    dataProperty(state, 'ComponentClass', 'class'),
    name && isGeneratedComponentName(name) ? app.container.registration(`component:${name}`) : undefined,
    dataProperty(state, 'class'),
    state,
    definition ? undefined : uncurried(invoked),
  ].find(isObject);
}

function resolverNameOf(app: App, exported: object | undefined): string | undefined {
  const fullName = exported && readResolver(app).definitionOf(exported)?.fullName;
  return /^component:(.+)$/.exec(fullName ?? '')?.[1];
}

function nameInTemplate(app: App, invocation: Invocation): string | undefined {
  const { definition, debug } = invocation;
  const state = dataProperty(definition, 'state');
  const layout = dataProperty(componentOf(invocation), 'layout');
  // Up to Ember 3.13 the state of a template-only component's definition is its template.
  const holders = [
    debug?.template,
    dataProperty(definition, 'compilable'),
    dataProperty(definition, 'template'),
    dataProperty(state, 'template'),
    state,
    exportOf(app, invocation),
    layout,
  ];
  return (
    holders.map((holder) => componentNameIn(moduleNameOf(holder))).find(Boolean) ??
    componentNameIn(templateOf(app, layout)?.name)
  );
}

function isMeaningful(name: string | undefined): name is string {
  return (
    !!name &&
    !/^(\(|@|<|\{|-default|-top-level$|Class$|anonymous$|.*unknown)/.test(name) &&
    !isGeneratedComponentName(name)
  );
}

/** A minified name has up to three characters, and seldom has the shape of a word such as `Nav`. */
function unlessMinified(name: string | undefined): string | undefined {
  return name && (name.length > 3 || /^[A-Z][a-z]{2}$/.test(name)) ? name : undefined;
}

/** Tries the name by which the component was invoked, then its module's, the one it was imported as, and its class's. */
export function componentName(app: App, invocation: Invocation, group: Group): string | undefined {
  const { definition, debug, state, invoked } = invocation;
  const resolved = stringProperty(definition, 'resolvedName');
  if (resolved && !isGeneratedComponentName(resolved)) return resolved;
  const component = componentOf(invocation);
  const next = group.opcodes[group.start + 1];
  const candidates: (() => string | undefined)[] = [
    () => registeredName(component),
    () => unlessMinified(debug?.name.replace(/^component:/, '')),
    () => stringProperty(definition, 'debugName'),
    () => unlessMinified(next?.name ?? next?.debugLabel?.replace(/^component:/, '')),
    () =>
      hasMethod(state, 'validateArguments')
        ? (state as { constructor: { toString(): string } }).constructor.toString()
        : undefined,
    () => stringProperty(definition, 'name'),
    () => stringProperty(uncurried(invoked), 'resolvedName'),
    () => [uncurried(invoked)].find((each) => typeof each === 'string'),
    () => resolverNameOf(app, exportOf(app, invocation)),
    () => importedNames.get(exportOf(app, invocation) ?? invocation),
    () => nameInTemplate(app, invocation),
    () => unlessMinified(stringProperty(definition, 'state', 'name')),
    () => unlessMinified(stringProperty(exportOf(app, invocation), 'name')),
    () => unlessMinified(component && classNameOf(app, component)),
  ];
  let path: string | undefined;
  for (const candidate of candidates) {
    const name = candidate();
    // A development build may name a dynamic invocation after its path, which does not say which component it is.
    if (name?.startsWith('this.')) path ??= name;
    else if (isMeaningful(name)) return name;
  }
  return path;
}
