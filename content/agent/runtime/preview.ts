// Describes any value in one line of text, without calling the app's getters or `toString` methods.
import { clip, limits } from '../../../extension/protocol/limits.ts';
import type { Value } from '../../../extension/protocol/value.ts';
import type { App } from '../../ember/app.ts';
import { proxiedArray, promiseStateOf } from '../../ember/objects/contents.ts';
import {
  builtInGet,
  isClass,
  isEmberKey,
  lengthOf,
  shapeOf,
  sizeOf,
  type Shape,
} from '../../ember/objects/shapes.ts';
import { isObject, messageOf, dataProperty, stringProperty } from '../../ember/reflect.ts';

const maxMembers = 5;
const maxMemberLength = 40;

export function previewPrimitive(value: unknown): Value {
  const text = Object.is(value, -0) ? '-0' : String(value);
  return { type: value === null ? 'null' : typeof value, text: clip(text, limits.previewLength) };
}

/** Returns a short name for a member that a feature recognises, such as a record. */
export type LabelOf = (member: object) => string | undefined;

function memberText(app: App | undefined, object: object, key: string, labelOf: LabelOf): string {
  const peeked = app ? app.objects.peek(object, key) : { value: dataProperty(object, key) };
  if (!peeked) return '(...)';
  const { value } = peeked;
  if (typeof value === 'string') return JSON.stringify(clip(value, maxMemberLength));
  if (!isObject(value)) return clip(String(value), maxMemberLength);
  try {
    const label = labelOf(value);
    if (label) return clip(label, maxMemberLength);
    const shape = shapeOf(value);
    if (shape === 'array') return `Array(${lengthOf(value)})`;
    return shape === 'function' ? 'ƒ' : '{…}';
  } catch {
    // Only a Proxy that is revoked or whose traps throw cannot be described.
    return 'Proxy';
  }
}

function joinWithEllipsis(parts: string[], total: number): string {
  return [...parts, ...(total > parts.length ? ['…'] : [])].join(', ');
}

function elementText(node: Node): string {
  const name = String(builtInGet(Node.prototype, 'nodeName', node)).toLowerCase();
  if (builtInGet(Node.prototype, 'nodeType', node) !== Node.ELEMENT_NODE) return name;
  const id = Element.prototype.getAttribute.call(node, 'id');
  const classes = Element.prototype.getAttribute.call(node, 'class')?.match(/\S+/g) ?? [];
  return `<${name}${id ? `#${id}` : ''}${classes.map((each) => `.${each}`).join('')}>`;
}

function className(object: object): string {
  return stringProperty(object, 'constructor', 'name') || 'Object';
}

function instanceText(app: App | undefined, object: object): string {
  const name = app?.objects.nameOf(object) ?? className(object);
  const array = app && proxiedArray(app, object);
  return array ? `${name} (${lengthOf(array)})` : name;
}

export function previewText(app: App | undefined, object: object, shape: Shape, labelOf: LabelOf): string {
  switch (shape) {
    case 'function': {
      const name = stringProperty(object, 'name') ?? '';
      return isClass(object) ? `class ${app?.objects.classNameOf(object) ?? name}` : `ƒ ${name}()`;
    }
    case 'array': {
      const length = lengthOf(object);
      const parts = Array.from({ length: Math.min(length, maxMembers) }, (_, index) =>
        memberText(app, object, String(index), labelOf),
      );
      return `${length > 0 ? `(${length}) ` : ''}[${joinWithEllipsis(parts, length)}]`;
    }
    case 'object': {
      const keys = Object.keys(object).filter((key) => !isEmberKey(key));
      const parts = keys
        .slice(0, maxMembers)
        .map((key) => `${clip(key, maxMemberLength)}: ${memberText(app, object, key, labelOf)}`);
      return `{${joinWithEllipsis(parts, keys.length)}}`;
    }
    case 'map':
    case 'set':
      return `${shape === 'map' ? 'Map' : 'Set'}(${sizeOf(object, shape)})`;
    case 'date': {
      const time = Date.prototype.getTime.call(object);
      return Number.isNaN(time) ? 'Invalid Date' : new Date(time).toISOString();
    }
    case 'promise':
      return `Promise ${promiseStateOf(object)?.state ?? ''}`.trim();
    case 'element':
      return elementText(object as Node);
    case 'error':
      return `${stringProperty(object, 'name') ?? 'Error'}: ${messageOf(object)}`;
    case 'regexp':
      return `/${String(builtInGet(RegExp.prototype, 'source', object))}/`;
    default:
      return instanceText(app, object);
  }
}
