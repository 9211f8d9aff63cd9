import { limits } from '../../../extension/protocol/limits.ts';
import type { Edit } from '../../../extension/protocol/value.ts';
import { trackedCollectionOf } from '../../ember/addons/tracked-collections.ts';
import { lengthOf, shapeOf } from '../../ember/objects/shapes.ts';
import { descriptorOf, isMandatorySetter, isObject, dataProperty } from '../../ember/reflect.ts';

export function valueOfEdit(edit: Edit): unknown {
  if (edit.type === 'json') return JSON.parse(edit.json);
  if (edit.type === 'date') return new Date(edit.time);
  if (edit.type === 'undefined') return undefined;
  return edit.type === 'bigint' ? BigInt(edit.text) : Number(edit.text);
}

const maxDepth = 50;

const tooLargeError = (): Error => new Error('This value is too large to edit here. Send it to the console.');
const notJsonError = (): Error =>
  new Error('This holds more than JSON can. Open it and edit a property, or send it to the console.');

/**
 * `JSON.stringify` would call getters and `toJSON`, and would silently drop what it cannot write, so this
 * replaces it.
 */
function jsonOf(value: unknown, state: { remainingLength: number; ancestors: object[] }): string {
  state.remainingLength -= typeof value === 'string' ? value.length + 2 : 4;
  if (state.remainingLength < 0) throw tooLargeError();
  if (value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value)) {
    return JSON.stringify(value);
  }
  const shape = isObject(value) && shapeOf(value);
  if (!isObject(value) || state.ancestors.includes(value) || state.ancestors.length > maxDepth)
    throw notJsonError();
  if (shape !== 'object' && !Array.isArray(value)) throw notJsonError();
  // Saving the text would put a plain array in its place, and later changes would not render.
  if (trackedCollectionOf(value)) throw notJsonError();
  if (shape === 'array' && lengthOf(value) > state.remainingLength) throw tooLargeError();
  const keys =
    shape === 'array'
      ? Array.from({ length: lengthOf(value) }, (_, index) => String(index))
      : Object.keys(value);
  state.ancestors.push(value);
  const parts = keys.map((key) => {
    const descriptor = descriptorOf(value, key);
    if (descriptor?.get && !isMandatorySetter(descriptor)) throw notJsonError();
    const json = jsonOf(dataProperty(value, key), state);
    return shape === 'array' ? json : `${JSON.stringify(key)}: ${json}`;
  });
  state.ancestors.pop();
  return shape === 'array' ? `[${parts.join(', ')}]` : `{${parts.join(', ')}}`;
}

/** Returns the text that an editor starts with. Saving that text unchanged gives the same value. */
export function draftOf(value: unknown): string {
  let draft: string;
  if (typeof value === 'string') {
    const isAmbiguous = /^\s*(?:null|undefined|".*")\s*$|[\n\r]/is.test(value);
    draft = isAmbiguous ? JSON.stringify(value) : value;
  } else if (typeof value === 'symbol') throw notJsonError();
  else if (!isObject(value)) draft = String(value);
  else if (shapeOf(value) === 'date') draft = new Date(Date.prototype.getTime.call(value)).toJSON() ?? '';
  else draft = jsonOf(value, { remainingLength: limits.documentLength, ancestors: [] });
  if (draft.length > limits.documentLength) throw tooLargeError();
  return draft;
}
