import { notADate, readTypedDate } from '../../extension/protocol/typed-date.ts';
import type { Edit, ValueType } from '../../extension/protocol/value.ts';

const asJson = (value: unknown): Edit => ({ type: 'json', json: JSON.stringify(value) });

function parseJson(text: string): Edit {
  try {
    JSON.parse(text);
    return { type: 'json', json: text };
  } catch (error) {
    throw new Error(`That is not valid JSON: ${(error as Error).message}`, { cause: error });
  }
}

function parseNumber(text: string): Edit | undefined {
  const digits = /^[+-]?\d{1,3}(?:[,_]\d{3})+(?:\.\d+)?$/.test(text) ? text.replace(/[,_]/g, '') : text;
  return digits === 'NaN' || (digits && !Number.isNaN(Number(digits)))
    ? { type: 'number', text: digits }
    : undefined;
}

function parseDate(text: string): Edit {
  const date = readTypedDate(text) ?? { problem: notADate(text) };
  if ('problem' in date) throw new Error(date.problem);
  return { type: 'date', time: date.from };
}

/** With no old type to keep, a whole date in any spelling is a date, and anything else is text. */
function parseDateOrText(typed: string): Edit {
  const date = readTypedDate(typed);
  if (date && 'problem' in date) throw new Error(`${date.problem} Put it in quotes to make it text.`);
  return date?.hasDay ? { type: 'date', time: date.from } : asJson(typed);
}

function isQuoted(text: string): boolean {
  return /^"(?:[^"\\\n\r\t]|\\["\\/bfnrt]|\\u[\da-f]{4})*"$/i.test(text);
}

/**
 * Parses the text that the user typed to replace a value. Plain text keeps the old type; `null`, `undefined`,
 * quotes and JSON change it. The message of a thrown error is shown to the user.
 */
export function parseEdit(typed: string, type: ValueType): Edit {
  const text = typed.trim();
  const word = type === 'string' ? text : text.toLowerCase();
  if (word === 'undefined') return { type: 'undefined' };
  if (word === 'null') return asJson(null);
  if (isQuoted(text)) return parseJson(text);
  if (type === 'string') return asJson(typed);
  if (/^[[{]/.test(text)) return parseJson(text);
  if (type === 'date') return parseDate(text);
  if (word === 'true' || word === 'false') return asJson(word === 'true');
  if (type === 'boolean')
    throw new Error(`${text || 'That'} is not true or false. Put it in quotes to make it text.`);
  if (type === 'bigint' && /^-?\d+n?$/.test(text)) return { type: 'bigint', text: text.replace('n', '') };
  const number = parseNumber(text);
  if (number) return number;
  if (type === 'number' || type === 'bigint')
    throw new Error(`${text || 'That'} is not a number. Put it in quotes to make it text.`);
  if (type === 'object' || type === 'array') return parseJson(text);
  return parseDateOrText(typed);
}

/** Returns the instant that saving the text would store, if it would store a date. */
export function timeToStore(typed: string, type: ValueType): number | undefined {
  try {
    const edit = parseEdit(typed, type);
    return edit.type === 'date' ? edit.time : undefined;
  } catch {
    // Unfinished text is often invalid. The reason is shown when the user saves it.
    return undefined;
  }
}
