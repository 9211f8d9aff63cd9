// Writes a record's place in a sort as bytes. Numbers come before texts, and empty values last in either direction.
import type { ByteKeys } from '../../runtime/byte-keys.ts';
import { textOf, timeOf } from './plain-values.ts';

const kinds = { number: 1, text: 2, empty: 255 };
const maxTextLength = 100;
const notPrintableAscii = /[^ -~]/;
const numberBytes = new DataView(new ArrayBuffer(8));

const isDigit = (code: number): boolean => code >= 48 && code <= 57;

/** Zero is kept for the end of a text. */
function writeCharacter(keys: ByteKeys, code: number): void {
  if (code < 127) return keys.write(code + 1);
  keys.write(128 | (code >> 14));
  keys.write((code >> 7) & 127);
  keys.write(code & 127);
}

/** The order is the natural one: it ignores case, puts é beside e, and 9 before 10. A collator is far slower. */
function writeText(keys: ByteKeys, whole: string): void {
  const short = whole.length > maxTextLength ? whole.slice(0, maxTextLength) : whole;
  const text = notPrintableAscii.test(short)
    ? short.toLowerCase().normalize('NFD').replace(/\p{M}/gu, '')
    : short;
  keys.reserve(text.length * 3 + 2);
  keys.write(kinds.text);
  for (let at = 0; at < text.length;) {
    const code = text.charCodeAt(at);
    if (isDigit(code)) {
      // A number is written with its length first.
      let end = at;
      while (end < text.length && isDigit(text.charCodeAt(end))) end++;
      writeCharacter(keys, 48);
      keys.write(end - at);
      while (at < end) keys.write(text.charCodeAt(at++));
    } else {
      writeCharacter(keys, code >= 65 && code <= 90 ? code + 32 : code);
      at++;
    }
  }
  keys.write(0);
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
  if (isDescending) for (let at = start; at < keys.length; at++) keys.bytes[at] = ~(keys.bytes[at] as number);
  keys.reserve(id.length * 3 + 3);
  if (isEmpty) keys.write(kinds.empty);
  keys.write(Math.min(id.length, 255));
  for (let at = 0; at < id.length; at++) writeCharacter(keys, id.charCodeAt(at));
  keys.write(0);
  keys.endKey();
}
