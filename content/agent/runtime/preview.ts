// One line of text for any value. Nothing here calls a getter or a `toString` of the app's.
import { clip, limits } from '../../../extension/protocol/limits.ts';
import type { Value } from '../../../extension/protocol/value.ts';
import type { App } from '../../ember/app.ts';
import { proxiedArray, settlementOf } from '../../ember/objects/contents.ts';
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

const shownMembers = 5;

export function previewPrimitive(value: unknown): Value {
  const text = Object.is(value, -0) ? '-0' : String(value);
  return { type: value === null ? 'null' : typeof value, text: clip(text, limits.previewLength) };
}

/** The short name of a member that a feature knows, such as a record. */
export type LabelOf = (member: object) => string | undefined;

function member(app: App | undefined, object: object, key: string, labelOf: LabelOf): string {
  const reading = app ? app.objects.peek(object, key) : { value: dataProperty(object, key) };
  if (!reading) return '(...)';
  const { value } = reading;
  if (typeof value === 'string') return JSON.stringify(clip(value, 40));
  if (!isObject(value)) return clip(String(value), 40);
  try {
    const label = labelOf(value);
    if (label) return clip(label, 40);
    const shape = shapeOf(value);
    if (shape === 'array') return `Array(${lengthOf(value)})`;
    return shape === 'function' ? 'ƒ' : '{…}';
  } catch {
    return 'Proxy';
  }
}

function listed(parts: string[], total: number): string {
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
      const parts = Array.from({ length: Math.min(length, shownMembers) }, (_, at) =>
        member(app, object, String(at), labelOf),
      );
      return `${length > 0 ? `(${length}) ` : ''}[${listed(parts, length)}]`;
    }
    case 'object': {
      const keys = Object.keys(object).filter((key) => !isEmberKey(key));
      const parts = keys
        .slice(0, shownMembers)
        .map((key) => `${clip(key, 40)}: ${member(app, object, key, labelOf)}`);
      return `{${listed(parts, keys.length)}}`;
    }
    case 'map':
    case 'set':
      return `${shape === 'map' ? 'Map' : 'Set'}(${sizeOf(object, shape)})`;
    case 'date': {
      const time = Date.prototype.getTime.call(object);
      return Number.isNaN(time) ? 'Invalid Date' : new Date(time).toISOString();
    }
    case 'promise':
      return `Promise ${settlementOf(object)?.state ?? ''}`.trim();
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
