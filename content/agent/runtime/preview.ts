// Describes any value in one line of text, without calling the app's getters or `toString` methods.
import { clip, limits } from '../../../extension/protocol/limits.ts';
import type { Value } from '../../../extension/protocol/value.ts';
import type { App } from '../../ember/app.ts';
import { proxiedArray, promiseStateOf } from '../../ember/objects/contents.ts';
import { fieldNamesOf } from '../../ember/objects/field-names.ts';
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

/** Returns a short name for a member that a feature recognises, such as a record or a task. */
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

/** Previews fields as `{a: 1, b: 2}`, or gives `{…}` if the keys are not known. */
export function fieldsText(
  app: App | undefined,
  object: object,
  allKeys: string[] | undefined,
  labelOf: LabelOf,
): string {
  if (!allKeys) return '{…}';
  const keys = allKeys.filter((key) => !isEmberKey(key));
  const parts = keys
    .slice(0, maxMembers)
    .map((key) => `${clip(key, maxMemberLength)}: ${memberText(app, object, key, labelOf)}`);
  return `{${joinWithEllipsis(parts, keys.length)}}`;
}

/**
 * A minifier leaves one or two letters of a name, or three in a large bundle. A compiler calls a nameless class
 * `_class`, and `Object` is what remains when only a base class is known.
 */
const meaninglessName = /^(?:[\w$]{0,2}|_?[cC]lass\d*|Object)$/;

function instanceText(app: App | undefined, object: object, labelOf: LabelOf): string {
  const name = app?.objects.nameOf(object) ?? className(object);
  const array = app && proxiedArray(app, object);
  if (array) return `${name} (${lengthOf(array)})`;
  const isMeaningless = meaninglessName.test(name);
  if (!isMeaningless && !(name.length === 3 && app?.build === 'production')) return name;
  // Fields say more than methods that a constructor has bound.
  const keys = fieldNamesOf(object).filter((key) => typeof dataProperty(object, key) !== 'function');
  const fields = fieldsText(app, object, keys.length > 0 ? keys : undefined, labelOf);
  return isMeaningless ? fields : `${name} ${fields}`;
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
    case 'object':
      return fieldsText(app, object, Object.keys(object), labelOf);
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
      return instanceText(app, object, labelOf);
  }
}
