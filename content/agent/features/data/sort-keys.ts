// Writes a record's place in a sort as bytes. Numbers come before texts, and empty values last in either direction.
import type { ByteKeys } from '../../runtime/byte-keys.ts';
import { textOf, timeOf } from './plain-values.ts';

const kinds = { number: 1, text: 2, empty: 255 };
const maxTextLength = 100;
const numberBytes = new DataView(new ArrayBuffer(8));

const isDigit = (code: number): boolean => code >= 48 && code <= 57;

/** Returns the position after the character. Zero is kept for the end of a text. */
function writeCharacter(bytes: Uint8Array, at: number, code: number): number {
  if (code < 127) {
    bytes[at] = code + 1;
    return at + 1;
  }
  bytes[at] = 128 | (code >> 14);
  bytes[at + 1] = (code >> 7) & 127;
  bytes[at + 2] = code & 127;
  return at + 3;
}

/**
 * The order is the natural one: it ignores case, puts é beside e, and 9 before 10. A collator is far slower. Only a
 * text that turns out not to be ASCII is folded.
 */
function writeText(keys: ByteKeys, text: string, isFolded = false): void {
  const length = isFolded ? text.length : Math.min(text.length, maxTextLength);
  keys.reserve(length * 3 + 2);
  const { bytes } = keys;
  let at = keys.length;
  let digitCountAt = 0;
  bytes[at++] = kinds.text;
  for (let index = 0; index < length; index++) {
    const code = text.charCodeAt(index);
    if (code > 127 && !isFolded)
      return writeText(
        keys,
        text.slice(0, length).toLowerCase().normalize('NFD').replace(/\p{M}/gu, ''),
        true,
      );
    if (!isDigit(code)) {
      digitCountAt = 0;
      at = writeCharacter(bytes, at, code >= 65 && code <= 90 ? code + 32 : code);
      continue;
    }
    // A number is written with its length first.
    if (digitCountAt === 0) {
      digitCountAt = writeCharacter(bytes, at, 48);
      at = digitCountAt + 1;
    }
    bytes[digitCountAt] = at - digitCountAt;
    bytes[at++] = code;
  }
  bytes[at++] = 0;
  keys.length = at;
}

/** The bytes of a float sort as the numbers do, once its sign is flipped, and all of a negative one's bits. */
function writeNumber(keys: ByteKeys, number: number): void {
  numberBytes.setFloat64(0, number === 0 ? 0 : number);
  keys.reserve(9);
  keys.write(kinds.number);
  for (let at = 0; at < 8; at++)
    keys.write(numberBytes.getUint8(at) ^ (number < 0 ? 255 : at === 0 ? 128 : 0));
}

/** Returns false, and writes nothing, for an empty value. */
function writeValue(keys: ByteKeys, value: unknown): boolean {
  if (value === null || value === undefined) return false;
  const isConvertible = typeof value !== 'string' && typeof value !== 'symbol' && typeof value !== 'function';
  const number = typeof value === 'object' ? timeOf(value) : isConvertible ? Number(value) : undefined;
  if (number === undefined) writeText(keys, typeof value === 'string' ? value : textOf(value, true));
  else if (Number.isNaN(number)) return false;
  else writeNumber(keys, number);
  return true;
}

/** The id breaks ties, so that a record keeps its position when something else about it changes. */
export function writeSortKey(keys: ByteKeys, value: unknown, id: string, isDescending: boolean): void {
  const start = keys.length;
  const isEmpty = !writeValue(keys, value);
  keys.reserve(id.length * 3 + 3);
  const { bytes } = keys;
  let at = keys.length;
  if (isDescending) for (let index = start; index < at; index++) bytes[index] = ~(bytes[index] as number);
  if (isEmpty) bytes[at++] = kinds.empty;
  bytes[at++] = Math.min(id.length, 255);
  for (let index = 0; index < id.length; index++) at = writeCharacter(bytes, at, id.charCodeAt(index));
  bytes[at++] = 0;
  keys.length = at;
  keys.endKey();
}
