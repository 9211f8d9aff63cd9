// Finds the opcodes and arguments that hold a template's values.
import { hasMethod, isObject } from '../reflect.ts';
import {
  capturedBy,
  type Group,
  groupAt,
  isGuard,
  type Opcode,
  opcodesIn,
  readBounds,
} from '../render/glimmer/opcodes.ts';
import type { Reference } from '../render/glimmer/references.ts';
import { type Bounds, boundsBetween } from '../render/node.ts';
import { readAttribute, type RenderedAttribute } from './attributes.ts';
import {
  type Context,
  enterBlock,
  enterTemplate,
  type RenderedTemplate,
  templateAt,
} from './rendered-template.ts';
import type { BindingKind } from './template-source.ts';

/** One place on the page that shows a value, or passes it on. */
export interface Site {
  kind: BindingKind;
  /** The site's own block for text, a condition or a list, and otherwise the place around it. */
  context: Context;
  /** The opcode. With `name`, it identifies the site for as long as that is rendered. */
  opcode: Opcode;
  reference: Reference;
  /** The name of the attribute or the argument. */
  name?: string;
  attribute?: RenderedAttribute;
  /** The component that gets the argument. */
  receiver?: RenderedTemplate;
}

export interface WalkOptions {
  /** Whether to go into a component or an outlet that the walk has come to. */
  entersTemplate(template: RenderedTemplate): boolean;
  entersItem(item: Opcode, index: number): boolean;
  /** Returning false leaves out a site, or a component with its arguments. `guard` is that of the component around it. */
  visits?(opcode: Opcode, state: Reference | Opcode, guard: Opcode | undefined): boolean;
}

interface Cursor {
  opcodes: Opcode[];
  next: number;
  end: number;
  context: Context;
  group: Group;
  isList: boolean;
}

/**
 * A block captures the references that it needs in order to render again, and its first opcode checks one of them.
 * A block whose reference is constant has no such check.
 */
function kindOfBlock(block: Opcode, captured: Reference[]): BindingKind | undefined {
  const reference = captured.at(-1);
  if (!isObject(reference) || block.iterableRef || block.memo || captured.length > 2) return undefined;
  const [first] = opcodesIn(block.children);
  if (captured.length === 2) {
    if (first?.filter && hasMethod(first.ref?.['lastValue'], 'isEmpty')) return 'list';
    // `{{#with}}` captures its value and its condition. A dynamic component captures one reference twice.
    return captured[0] !== reference && typeof reference['lastValue'] === 'boolean' ? 'condition' : undefined;
  }
  if (first?.ref === reference) return first.filter ? 'text' : 'condition';
  return typeof reference['lastValue'] === 'boolean' && reference.compute ? 'condition' : 'text';
}

function cursorInside(template: RenderedTemplate): Cursor {
  const { group } = template.node;
  const { opcodes, start, end } = group;
  return { opcodes, next: start + 1, end, context: enterTemplate(template), group, isList: false };
}

export function argumentSite(receiver: RenderedTemplate, name: string): Site | undefined {
  const { invokedAt: context, invocation, node } = receiver;
  const reference = node.kind === 'component' && receiver.arguments.get(name);
  const opcode = invocation.guard;
  if (!context || !reference || !opcode) return undefined;
  return { kind: 'argument', context, opcode, reference, name, attribute: undefined, receiver };
}

/** Yields the sites in document order. An `undefined` marks a point where the walk may pause. */
export function* sitesIn(root: RenderedTemplate, options: WalkOptions): Generator<Site | undefined> {
  const { app } = root;
  const stack = [cursorInside(root)];
  for (let steps = 1, cursor; (cursor = stack.at(-1)); steps++) {
    if (steps % 128 === 0) yield;
    if (cursor.next >= cursor.end) {
      stack.pop();
      continue;
    }
    const index = cursor.next++;
    const opcode = cursor.opcodes[index] as Opcode;
    const guard = cursor.group.opcodes[cursor.group.start];
    if (opcode.children) {
      if (cursor.isList && !options.entersItem(opcode, index)) continue;
      const context = enterBlock(cursor.context, opcode);
      const captured = capturedBy(opcode);
      const kind = context.scope && kindOfBlock(opcode, captured);
      context.isBranch = kind === 'condition' || kind === 'list';
      context.itemIndex = cursor.isList ? index : undefined;
      const reference = captured.at(-1) as Reference;
      if (kind && options.visits?.(opcode, reference, guard) !== false)
        yield {
          kind,
          context,
          opcode,
          reference,
          name: undefined,
          attribute: undefined,
          receiver: undefined,
        };
      const opcodes = opcodesIn(opcode.children);
      stack.push({
        opcodes,
        next: 0,
        end: opcodes.length,
        context,
        group: cursor.group,
        isList: !!opcode.iterableRef,
      });
    } else if (isGuard(opcode)) {
      const group = groupAt(cursor.opcodes, index, cursor.context.block, cursor.group);
      const node = root.node.walker.nodeOfGroup(group);
      if (node && options.visits?.(opcode, opcode, guard) === false) {
        cursor.next = group.end + 1;
        continue;
      }
      // A group without a node, such as the route's template inside an outlet, belongs to the template around it.
      const template = node && templateAt(app, node, cursor.context);
      if (!template) continue;
      cursor.next = group.end + 1;
      for (const name of node.kind === 'component' ? template.arguments.keys() : [])
        yield argumentSite(template, name);
      if (options.entersTemplate(template)) stack.push(cursorInside(template));
    } else if (opcode.updateRef || opcode.attribute) {
      const { context } = cursor;
      const reference = (opcode.updateRef ?? opcode.reference) as Reference;
      const attribute = options.visits?.(opcode, reference, guard) !== false && readAttribute(app, opcode);
      if (attribute)
        yield {
          kind: 'attribute',
          context,
          opcode,
          reference,
          name: attribute.name,
          attribute,
          receiver: undefined,
        };
    }
  }
}

export function boundsOfSite({ attribute, receiver, opcode }: Site): Bounds | undefined {
  if (attribute) return boundsBetween(attribute.element, attribute.element);
  return receiver ? receiver.node.bounds() : readBounds(opcode.bounds);
}

/** Returns the rendered items of a list's site. */
export function itemsOf({ opcode }: Site): Opcode[] {
  return opcodesIn(opcodesIn(opcode.children).find(({ iterableRef }) => iterableRef)?.children);
}
