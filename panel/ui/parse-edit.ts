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
  const time = /\d{4}/.test(text) ? Date.parse(text) : Number.NaN;
  // `Date.parse` turns 30 February into March.
  const [, year, month, day] = /^(\d{4})-(\d\d)-(\d\d)/.exec(text)?.map(Number) ?? [];
  const overflows = year && month && day && new Date(Date.UTC(year, month - 1, day)).getUTCDate() !== day;
  if (Number.isNaN(time) || overflows)
    throw new Error(`${text || 'That'} is not a date. Write it as 2024-05-31 or 2024-05-31T09:30.`);
  return { type: 'date', time };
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
  return /^\d{4}-\d\d-\d\d(?:T[\d:.]+(?:Z|[+-][\d:]+)?)?$/.test(text) ? parseDate(text) : asJson(typed);
}
