import { isObject, dataProperty, objectProperty, stringProperty } from '../../reflect.ts';
import { registeredName } from '../names.ts';
import { type GlimmerBounds, type Group, invokedDefinition, isGuard, type Opcode } from './opcodes.ts';
import { peekReference, type Reference } from './references.ts';
import type { DebugNode, DebugTree } from './renderers.ts';

/** What is known about one invocation of a component or outlet, from its opcodes and the debug render tree. */
export interface Invocation {
  guard: Opcode | undefined;
  /** The state that its component manager keeps. A template-only component has none. */
  state?: object;
  manager?: object;
  definition?: object;
  /** What a dynamic invocation was given: a definition, a class or a name, any of which may be curried. */
  invoked?: unknown;
  bounds?: GlimmerBounds | null;
  debug?: DebugNode;
}

/**
 * A dynamic invocation whose value is constant leaves no opcode that checks it. But it has a block of its own, which
 * captured the value's reference twice.
 */
function capturedValueOf({ block, opcodes, start }: Group): unknown {
  if (opcodes.findIndex(isGuard) !== start) return undefined;
  const stack = dataProperty(block, 'state', 'stack') ?? dataProperty(block, 'state', 'state', 'stack');
  const [reference, copy] = Array.isArray(stack) && stack.length === 2 ? (stack as unknown[]) : [];
  if (!isObject(reference) || reference !== copy) return undefined;
  return dataProperty(reference, 'lastDefinition') ?? peekReference(reference as Reference)?.value;
}

/** Up to Ember 3.19 a curried value holds a whole definition, as its `inner`. */
function definitionIn(curried: unknown): object | undefined {
  const inner = objectProperty(curried, 'inner');
  return inner && ('manager' in inner ? inner : definitionIn(inner));
}

/** The objects that identify the invocation in Glimmer's calls while it renders are added to `handles`. */
export function readInvocation(
  group: Group,
  debugTree: DebugTree | undefined,
  handles?: object[],
): Invocation {
  const { opcodes, start, end } = group;
  const found: Invocation = {
    guard: opcodes[start],
    invoked: (opcodes[start - 1] as { last?: unknown } | undefined)?.last,
    // A page may have a great many of these, and an object is smaller if it has all its keys from the start.
    state: undefined,
    manager: undefined,
    definition: undefined,
    bounds: undefined,
    debug: undefined,
  };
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
    if (found.state) handles?.push(found.state);
    if (instance.definition) handles?.push(instance);
    found.debug = found.state && debugTree?.nodes.get(found.state);
  }
  for (let bucket; index > start && (bucket = opcodes[index]?.bucket); index--) {
    const debug = debugTree?.nodes.get(bucket);
    if (!debug || debug.type === 'modifier') break;
    found.debug = debug;
    found.bounds ??= debug.bounds;
    found.definition ??= objectProperty(bucket, 'definition');
    handles?.push(bucket);
  }
  found.definition ??= invokedDefinition(group);
  if (!found.definition) {
    found.invoked = capturedValueOf(group) ?? found.invoked;
    found.definition = definitionIn(found.invoked);
  }
  return found;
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
