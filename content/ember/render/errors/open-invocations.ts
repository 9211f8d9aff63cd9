// A component's opcodes name it only once it has finished rendering. This keeps what is known of one that never did.
import { tryRead } from '../../faults.ts';
import { after, type Stop, stopAll } from '../../patch.ts';
import { isObject, dataProperty, objectProperty } from '../../reflect.ts';
import type { Invocation } from '../glimmer/invocation.ts';
import { type Group, invokedDefinition, type Opcode } from '../glimmer/opcodes.ts';
import type { DebugNode, DebugTree } from '../glimmer/renderers.ts';
import { isUnfinished } from './positions.ts';

interface AppendVm {
  env: object;
  args?: { capture(): unknown };
  stack?: { peek(): unknown };
  fetchValue?(register: number): unknown;
  updating(): Opcode[] | object;
}

/** A component or outlet whose first render has begun. */
export interface OpenInvocation {
  vm: AppendVm;
  /** Glimmer's record of the invocation, with its `definition`, `manager` and `state`. */
  instance: unknown;
  /** Up to Ember 3.20 there is no guard until the component has finished. */
  guard: Opcode | undefined;
}

/** The register `$s0`, which holds the component that is being invoked. */
const instanceRegister = 4;

const openLists = new Set<OpenInvocation[]>();
const abandoned = new WeakMap<Opcode, OpenInvocation>();

/** Keeps `open` equal to the invocations that this environment has begun and not finished. */
export function trackInvocations(
  vmPrototype: object,
  environment: object,
  open: OpenInvocation[],
  onFinished: (invocation: OpenInvocation) => void,
): Stop {
  openLists.add(open);
  return stopAll([
    after(vmPrototype, 'beginCacheGroup', (self) => {
      const vm = self as AppendVm;
      if (vm.env !== environment) return;
      const opcodes = vm.updating();
      const guard = Array.isArray(opcodes) ? (opcodes.at(-2) as Opcode | undefined) : undefined;
      open.push({ vm, instance: vm.fetchValue?.(instanceRegister), guard });
    }),
    after(vmPrototype, 'commitCacheGroup', (self) => {
      const finished = (self as AppendVm).env === environment && open.pop();
      if (finished) onFinished(finished);
    }),
    () => void openLists.delete(open),
  ]);
}

/** Empties the list after a pass has failed, and keeps each invocation for as long as its opcodes live. */
export function abandonInvocations(open: OpenInvocation[]): OpenInvocation[] {
  for (const each of open) if (each.guard) abandoned.set(each.guard, each);
  return open.splice(0);
}

/** A constructor that threw left its arguments on top of the VM's stack, and nowhere else. */
function argumentsOnStack({ args, stack }: AppendVm): DebugNode | undefined {
  const captured = args && tryRead(() => (stack?.peek() === args ? args.capture() : undefined));
  return captured
    ? { type: 'component', name: '', args: captured, instance: undefined, bounds: null }
    : undefined;
}

export function invocationOf({ vm, instance, guard }: OpenInvocation, debug?: DebugNode): Invocation {
  const state = objectProperty(instance, 'state');
  return {
    guard,
    state,
    manager: objectProperty(instance, 'manager'),
    definition: objectProperty(instance, 'definition'),
    debug: debug ?? (state ? undefined : argumentsOnStack(vm)),
  };
}

/** Reads a group whose template threw from the opcodes at its start. Any other group gives `undefined`. */
export function readUnfinishedInvocation(
  group: Group,
  debugTree: DebugTree | undefined,
): Invocation | undefined {
  const { opcodes, start } = group;
  const guard = opcodes[start];
  if (!guard || !isUnfinished(guard)) return undefined;
  const update = opcodes[start + 2]?.manager ? opcodes[start + 2] : undefined;
  let debug: DebugNode | undefined;
  let instance: object | undefined;
  for (let index = start + (update ? 3 : 2), bucket; (bucket = opcodes[index]?.bucket); index++) {
    const node = debugTree?.nodes.get(bucket);
    if (!node || node.type === 'modifier' || node.type === 'keyword') break;
    debug = node;
    if ('definition' in bucket) instance = bucket;
  }
  const open = abandoned.get(guard) ?? [...openLists].flat().find((each) => each.guard === guard);
  const invoked = dataProperty(opcodes[start - 1], 'last');
  if (open) return { ...invocationOf(open, debug), invoked };
  const outletState = opcodes[start + 2]?.bucket && !instance ? opcodes[start + 2]?.bucket : undefined;
  return {
    guard,
    invoked,
    // With no trace of it at all, its constructor threw, so it is not a component that is only a template.
    state: [objectProperty(instance, 'state'), update?.component, outletState, debug ? undefined : {}].find(
      isObject,
    ),
    manager: objectProperty(instance, 'manager') ?? update?.manager,
    definition: objectProperty(instance, 'definition') ?? invokedDefinition(group),
    debug,
  };
}
