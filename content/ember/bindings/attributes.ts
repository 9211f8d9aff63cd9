// An attribute's opcode keeps its element, name and value only in a closure, which passes them to `update`.
import type { App } from '../app.ts';
import { tryRead } from '../faults.ts';
import { dataProperty, isObject, ownDescriptor, prototypeChain } from '../reflect.ts';
import type { Opcode } from '../render/glimmer/opcodes.ts';
import { environmentOf, mainRenderer } from '../render/glimmer/renderers.ts';
import { isCurrent } from './tags.ts';

export interface RenderedAttribute {
  element: Element;
  name: string;
  value: unknown;
}

interface DynamicAttribute {
  attribute: { element: Element; name: string };
  update: (this: DynamicAttribute, value: unknown) => void;
}

interface Builder {
  setDynamicAttribute(name: string, value: null, isTrusting: boolean, namespace: null): unknown;
}

/** Glimmer picks a different class for each of these. */
const samples = [
  ['div', 'data-sample'],
  ['div', 'title'],
  ['div', 'style'],
  ['a', 'href'],
  ['svg:a', 'href'],
  ['input', 'value'],
  ['option', 'selected'],
] as const;

function createElement(name: string): Element {
  return name.startsWith('svg:')
    ? document.createElementNS('http://www.w3.org/2000/svg', name.slice(4))
    : document.createElement(name);
}

/** A bundle does not export the classes, so Glimmer is asked to build one of each for a detached element. */
function findAttributePrototypes(app: App): DynamicAttribute[] {
  const renderer = mainRenderer(app);
  const env = renderer && environmentOf(renderer);
  const createBuilder: unknown =
    Reflect.get(renderer?.state ?? {}, 'builder') ?? dataProperty(renderer, '_builder');
  if (typeof createBuilder !== 'function') return [];
  const element = createElement('div');
  // The builder that rehydrates a server's HTML needs this opening marker.
  element.append(document.createComment('%+b:0%'));
  const builder = createBuilder(env, { element, nextSibling: null }) as Builder;
  const prototypes = samples.flatMap(([tagName, name]) => {
    const dummy = { constructing: createElement(tagName), env, __setAttribute() {}, __setProperty() {} };
    const attribute = builder.setDynamicAttribute.call(dummy, name, null, false, null);
    return isObject(attribute)
      ? prototypeChain(attribute).filter((each) => ownDescriptor(each, 'update'))
      : [];
  });
  return [...new Set(prototypes)] as DynamicAttribute[];
}

const prototypesByApp = new WeakMap<App, DynamicAttribute[]>();

/**
 * Runs the opcode's closure with `update` replaced, so that it writes nothing. The closure evaluates nothing
 * either, as long as its reference is current.
 */
export function readAttribute(app: App, opcode: Opcode): RenderedAttribute | undefined {
  const { updateRef: updateReference, attribute, lastValue } = opcode;
  if (!updateReference) return attribute && { ...attribute.attribute, value: lastValue };
  const prototypes = prototypesByApp.get(app) ?? tryRead(() => findAttributePrototypes(app)) ?? [];
  prototypesByApp.set(app, prototypes);
  if (prototypes.length === 0 || !isCurrent(updateReference)) return undefined;
  const originals = prototypes.map(({ update }) => update);
  let found: RenderedAttribute | undefined;
  function report(this: DynamicAttribute, value: unknown): void {
    found = { element: this.attribute.element, name: this.attribute.name, value };
  }
  // Plain assignments are used because a scan does this for every attribute, and `defineProperty` is much slower.
  for (const prototype of prototypes) prototype.update = report;
  try {
    updateReference.compute?.();
  } finally {
    for (const [index, update] of originals.entries())
      (prototypes[index] as DynamicAttribute).update = update;
  }
  return found;
}
