// Finds the bindings in what one component, view or outlet has rendered, for each era before Ember 3.23.
import { dataProperty, objectProperty, stringProperty } from '../../reflect.ts';
import { type Morph, morphOf, nodeOfMorph } from '../../render/classic/htmlbars.ts';
import { childViewsOf, viewBounds } from '../../render/classic/view-bounds.ts';
import { hasRow } from '../../render/classic/view-hierarchy.ts';
import { ComponentNode, OutletNode } from '../../render/glimmer/nodes.ts';
import { groupAt, isGuard, type Opcode, opcodesIn, readBounds } from '../../render/glimmer/opcodes.ts';
import { peekReference, type Reference } from '../../render/glimmer/references.ts';
import { boundsBetween, type RenderNode } from '../../render/node.ts';
import { type EarlyBinding, pathOf, peekStream } from './early-binding.ts';

type Bindings = Generator<EarlyBinding | undefined>;

function bindingOfOpcode(opcode: Opcode): EarlyBinding | undefined {
  // In Ember 2 an attribute is an `operation`, and a text has a cache of a reference that normalises the real one.
  const operation = objectProperty(opcode, 'operation');
  const text = objectProperty(opcode, 'upsert') && objectProperty(opcode, 'cache', 'reference');
  const reference = objectProperty(operation ?? text ?? opcode, 'reference') ?? text;
  const path = pathOf(reference, (link) => peekReference(link as Reference));
  const peeked = path && peekReference(reference as Reference);
  if (!path || !peeked) return undefined;
  const attribute = operation ?? objectProperty(opcode, 'attribute', 'attribute');
  const node = dataProperty(attribute, 'element') ?? dataProperty(opcode, 'node');
  const bounds = boundsBetween(node, node) ?? readBounds(opcode.bounds);
  return (
    bounds && { updater: opcode, ...path, ...peeked, attribute: stringProperty(attribute, 'name'), bounds }
  );
}

function* inOpcodes(
  node: ComponentNode | OutletNode,
  opcodes: Opcode[],
  from = 0,
  to = opcodes.length,
): Bindings {
  for (let index = from; index < to; index++) {
    const opcode = opcodes[index] as Opcode;
    const group = isGuard(opcode) && groupAt(opcodes, index);
    if (opcode.children) yield* inOpcodes(node, opcodesIn(opcode.children));
    else if (!group) yield bindingOfOpcode(opcode);
    else if (node.walker.nodeOfGroup({ ...group, outer: node.group })) index = group.end;
  }
}

function bindingOfMorph(morph: Morph): EarlyBinding | undefined {
  const stream = objectProperty(morph, 'linkedParams', 'params', 0);
  const path = pathOf(stream, peekStream);
  const peeked = stream && peekStream(stream);
  // A block or a helper also has parameters, but only a plain value is shown as it is.
  if (!path || !peeked || !Object.is(peeked.value, dataProperty(morph, 'lastValue'))) return undefined;
  const attribute = stringProperty(morph, 'attrName');
  const element = attribute && dataProperty(morph, 'element');
  const bounds = element ? boundsBetween(element, element) : boundsBetween(morph.firstNode, morph.lastNode);
  return { updater: morph, ...path, ...peeked, attribute, bounds };
}

function* childMorphsOf({ childNodes, morphList }: Morph): Generator<Morph> {
  if (!morphList) yield* childNodes?.filter(Boolean) ?? [];
  for (let item = morphList?.firstChildMorph; item; item = item.nextMorph) yield item;
}

function* inMorph(morph: Morph): Bindings {
  for (const child of childMorphsOf(morph)) {
    if (nodeOfMorph(child) !== null) continue;
    yield child.childNodes || child.morphList || child.lastResult ? undefined : bindingOfMorph(child);
    yield* inMorph(child);
  }
}

function bindingOfView(view: object): EarlyBinding | undefined {
  const bounds = viewBounds(view);
  const stream = objectProperty(view, 'lazyValue') ?? objectProperty(view, 'stream');
  if (stream) {
    const [path, peeked] = [pathOf(stream, peekStream), peekStream(stream)];
    return path && peeked && { updater: view, ...path, ...peeked, bounds };
  }
  // Up to Ember 1.8 the value is only on the page. Up to 1.7 it is between two script tags.
  const path = stringProperty(view, 'path');
  // A bound helper has its first argument's path, and computes its own value.
  if (!path || !bounds || Object.hasOwn(view, 'normalizedValue')) return undefined;
  const hasMarkers = bounds.first instanceof HTMLScriptElement;
  const first = hasMarkers ? bounds.first.nextSibling : bounds.first;
  const isOneText = first instanceof Text && (hasMarkers ? first.nextSibling : first) === bounds.last;
  if (!isOneText && !(hasMarkers && first === bounds.last)) return undefined;
  const value = first instanceof Text ? first.data : '';
  const root = dataProperty(view, 'pathRoot');
  return {
    updater: view,
    root,
    keys: path.split('.'),
    value,
    isText: true,
    bounds: boundsBetween(first, first),
  };
}

function* inView(view: object): Bindings {
  for (const child of childViewsOf(view)) {
    if (hasRow(child)) continue;
    if ('_childViews' in child) yield* inView(child);
    else yield bindingOfView(child);
  }
}

function readAll(node: RenderNode): Iterable<EarlyBinding | undefined> {
  if (node instanceof ComponentNode || node instanceof OutletNode) {
    const { opcodes, start, end } = node.group;
    return inOpcodes(node, opcodes, start + 1, end);
  }
  const morph = morphOf(node);
  if (morph) return inMorph(morph);
  const view = node.kind === 'modifier' ? undefined : node.details().instance;
  return view ? inView(view) : [];
}

const maxBindings = 200;
const maxSteps = 5_000;

/** Lists the first bindings that a node has rendered, with those of the blocks that it yields to. */
export function earlyBindingsOf(node: RenderNode): EarlyBinding[] {
  const bindings: EarlyBinding[] = [];
  let steps = 0;
  for (const binding of readAll(node))
    if ((binding && bindings.push(binding) === maxBindings) || ++steps === maxSteps) break;
  return bindings;
}
