import { limits } from '../../../extension/protocol/limits.ts';
import type { Edit } from '../../../extension/protocol/value.ts';
import { lengthOf, shapeOf } from '../../ember/objects/shapes.ts';
import { descriptorOf, isMandatorySetter, isObject, dataProperty } from '../../ember/reflect.ts';

export function valueOfEdit(edit: Edit): unknown {
  if (edit.type === 'json') return JSON.parse(edit.json);
  if (edit.type === 'date') return new Date(edit.time);
  if (edit.type === 'undefined') return undefined;
  return edit.type === 'bigint' ? BigInt(edit.text) : Number(edit.text);
}

const tooLong = (): Error => new Error('This value is too large to edit here. Send it to the console.');
const notJson = (): Error =>
  new Error('This holds more than JSON can. Open it and edit a property, or send it to the console.');

/** Not `JSON.stringify`, which would call getters and `toJSON`, and silently drop what it cannot write. */
function jsonOf(value: unknown, budget: { left: number; path: object[] }): string {
  budget.left -= typeof value === 'string' ? value.length + 2 : 4;
  if (budget.left < 0) throw tooLong();
  if (value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value)) {
    return JSON.stringify(value);
  }
  const shape = isObject(value) && shapeOf(value);
  if (!isObject(value) || budget.path.includes(value) || budget.path.length > 50) throw notJson();
  if (shape !== 'object' && !Array.isArray(value)) throw notJson();
  if (shape === 'array' && lengthOf(value) > budget.left) throw tooLong();
  const keys =
    shape === 'array' ? Array.from({ length: lengthOf(value) }, (_, at) => String(at)) : Object.keys(value);
  budget.path.push(value);
  const parts = keys.map((key) => {
    const descriptor = descriptorOf(value, key);
    if (descriptor?.get && !isMandatorySetter(descriptor)) throw notJson();
    const json = jsonOf(dataProperty(value, key), budget);
    return shape === 'array' ? json : `${JSON.stringify(key)}: ${json}`;
  });
  budget.path.pop();
  return shape === 'array' ? `[${parts.join(', ')}]` : `{${parts.join(', ')}}`;
}

/** The text that an editor starts with. Typed back unchanged, it gives the same value. */
export function draftOf(value: unknown): string {
  let draft: string;
  if (typeof value === 'string') {
    const isAmbiguous = /^\s*(?:null|undefined|".*")\s*$|[\n\r]/is.test(value);
    draft = isAmbiguous ? JSON.stringify(value) : value;
  } else if (typeof value === 'symbol') throw notJson();
  else if (!isObject(value)) draft = String(value);
  else if (shapeOf(value) === 'date') draft = new Date(Date.prototype.getTime.call(value)).toJSON() ?? '';
  else draft = jsonOf(value, { left: limits.documentLength, path: [] });
  if (draft.length > limits.documentLength) throw tooLong();
  return draft;
}
