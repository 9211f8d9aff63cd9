import type { App } from '../../app.ts';
import { hasMethod, isObject, dataProperty, objectProperty, stringProperty } from '../../reflect.ts';
import { classNameOf, componentNameIn, moduleNameOf, registeredName, templateOf } from '../names.ts';
import { type GlimmerBounds, type Group, invokedDefinition, type Opcode } from './opcodes.ts';
import { peekReference, type Reference } from './references.ts';
import type { DebugNode, DebugTree } from './renderers.ts';

/** What is known about one invocation of a component or outlet, from its opcodes and the debug render tree. */
export interface Invocation {
  guard: Opcode | undefined;
  /** The state that its component manager keeps. A template-only component has none. */
  state?: object;
  manager?: object;
  definition?: object;
  bounds?: GlimmerBounds | null;
  debug?: DebugNode;
  /** The objects that identify it in Glimmer's calls while it renders. */
  handles: object[];
}

export interface RouteRender {
  name: string;
  outlet?: string;
  template?: unknown;
  controller?: object;
  model?: unknown;
  owner?: object;
}

export function readInvocation(group: Group, debugTree: DebugTree | undefined): Invocation {
  const { opcodes, start, end } = group;
  const found: Invocation = { guard: opcodes[start], handles: [] };
  let index = end - 1;
  const layout = opcodes[index];
  if (layout?.bounds && 'component' in layout) {
    index--;
    // From Ember 3.25 the opcode holds the definition beside the state.
    const instance = (
      layout.manager ? { manager: layout.manager, state: layout.component } : layout.component
    ) as {
      state: unknown;
      manager: object;
      definition?: object;
    };
    found.state = isObject(instance.state) ? instance.state : undefined;
    found.manager = instance.manager;
    found.definition = instance.definition;
    found.bounds = layout.bounds;
    if (found.state) found.handles.push(found.state);
    if (instance.definition) found.handles.push(instance);
    found.debug = found.state && debugTree?.nodes.get(found.state);
  }
  for (let bucket; index > start && (bucket = opcodes[index]?.bucket); index--) {
    const debug = debugTree?.nodes.get(bucket);
    if (!debug || debug.type === 'modifier') break;
    found.debug = debug;
    found.bounds ??= debug.bounds;
    found.definition ??= objectProperty(bucket, 'definition');
    found.handles.push(bucket);
  }
  found.definition ??= invokedDefinition(group);
  return found;
}

export function isOutlet({ state }: Invocation): boolean {
  return !!state && ('outletState' in state || (Object.hasOwn(state, 'finalize') && !('component' in state)));
}

/** From Ember 6.3 an outlet only invokes the route's template, which may be a component. */
export function wrapsRouteTemplate({ state }: Invocation): boolean {
  return !!state && !('self' in state) && !('outletState' in state);
}

/** Returns what the router last put in an outlet, or `undefined` for the outlet above the application's. */
export function routeRenderOf({ state, definition }: Invocation): RouteRender | undefined {
  const invoked = objectProperty(definition, 'state') as (RouteRender & { ref?: Reference }) | undefined;
  const { ref } = invoked ?? {};
  // Evaluating an outlet's reference is safe, because it reads only the router's own state.
  const current = dataProperty(state, 'outletState') ?? (ref?.value ? ref.value() : ref?.['lastValue']);
  const render = objectProperty(current, 'render') as RouteRender | undefined;
  const found = invoked?.ref && render?.controller !== invoked.controller ? invoked : (render ?? invoked);
  return typeof found?.name === 'string' && found.name !== '-top-level' ? found : undefined;
}

export function componentOf({ state, debug }: Invocation): object | undefined {
  if (!state) return undefined;
  const { component, instance } = state as { component?: unknown; instance?: unknown };
  const internal = 'validateArguments' in state ? state : undefined;
  return [component, internal, debug?.instance, instance].find(isObject);
}

export function controllerOf({ state }: Invocation): object | undefined {
  const self = objectProperty(state, 'self') as Reference | undefined;
  return [dataProperty(state, 'controller'), self && peekReference(self)?.value].find(isObject);
}

export function engineName(engine: object, { definition }: Invocation): string {
  const base = objectProperty(engine, 'base');
  const name = stringProperty(engine, 'mountPoint') ?? stringProperty(definition, 'state', 'name');
  return name ?? stringProperty(base, 'modulePrefix') ?? registeredName(base) ?? 'engine';
}

function isReadableName(name: string | undefined): name is string {
  // A minified name has up to three characters, and seldom has the shape of a word such as `Nav`.
  return (
    !!name &&
    (name.length > 3 || /^[A-Z][a-z]{2}$/.test(name)) &&
    !/^(\(|@|<|\{|-default|Class$|.*unknown)/.test(name) &&
    name !== 'anonymous'
  );
}

/** Tries the resolver's name, then the name in the invoking template, the module's, and the class's. */
export function componentName(app: App, invocation: Invocation, group: Group): string | undefined {
  const { definition, debug, state } = invocation;
  const resolved = stringProperty(definition, 'resolvedName');
  if (resolved && resolved !== '-top-level') return resolved;
  const component = componentOf(invocation);
  const next = group.opcodes[group.start + 1];
  const candidates: (() => string | undefined)[] = [
    () => registeredName(component),
    () => debug?.name.replace(/^component:/, ''),
    () => stringProperty(definition, 'debugName'),
    () => next?.name ?? next?.debugLabel?.replace(/^component:/, ''),
    () =>
      hasMethod(state, 'validateArguments')
        ? (state as { constructor: { toString(): string } }).constructor.toString()
        : undefined,
    () => componentNameIn(moduleNameOf(debug?.template ?? dataProperty(definition, 'compilable'))),
    () => componentNameIn(stringProperty(definition, 'state', 'moduleName')),
    () => {
      const layout = dataProperty(component, 'layout');
      return componentNameIn(moduleNameOf(layout)) ?? componentNameIn(templateOf(app, layout)?.name);
    },
    () => stringProperty(definition, 'state', 'name'),
  ];
  for (const candidate of candidates) {
    const name = candidate();
    if (isReadableName(name) && name !== '-top-level') return name;
  }
  const className = component && classNameOf(app, component);
  return isReadableName(className) ? className : undefined;
}
