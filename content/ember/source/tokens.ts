// The readers of JavaScript text share this tokenizer. They read code that Emberscope must not run.
import jsTokens from 'js-tokens';
import { tryRead } from '../faults.ts';

/**
 * The text of each token, without whitespace and comments. A string, a regular expression and each fixed part of a
 * template literal keep their delimiters, so a token that equals `{` is always a real brace.
 */
export type Tokens = readonly string[];

/** Tokenizing cannot pause, so a longer text would block the page. */
export const maxSourceLength = 200_000;

const ignoredType = /WhiteSpace|LineTerminator|Comment/;
const openingBrackets = new Set(['(', '[', '{']);
const closingBrackets = new Set([')', ']', '}']);

/** The result is `undefined` for a text that is too large to read. */
export function tokenize(source: string): Tokens | undefined {
  if (source.length > maxSourceLength) return undefined;
  // A single enormous token can overflow the stack of the browser's regular expression engine.
  const tokens = tryRead(() => [...jsTokens(source)]);
  return tokens?.filter(({ type }) => !ignoredType.test(type)).map(({ value }) => value);
}

/** Whether the expected tokens follow each other from this index on. */
export function hasSequence(tokens: Tokens, index: number, ...expected: string[]): boolean {
  return expected.every((token, offset) => tokens[index + offset] === token);
}

/** Keywords count too, since they are valid as property names. */
export function isIdentifier(token: string | undefined): token is string {
  return token !== undefined && /^[\p{ID_Start}$_]/u.test(token);
}

/** The value of a string literal, or of a template literal that has no substitutions. */
export function stringValue(token: string | undefined): string | undefined {
  const body = /^(["'`])([^]*)\1$/.exec(token ?? '')?.[2];
  if (!body?.includes('\\')) return body;
  // JSON has the common escapes. A string with any other escape counts as unknown.
  return tryRead(() => JSON.parse(`"${body}"`) as string);
}

/** The value of an expression that is one string literal and nothing else. */
export function soleString(expression: Tokens | undefined): string | undefined {
  return expression?.length === 1 ? stringValue(expression[0]) : undefined;
}

/** The number of tokens in the `.default` or `['default']` at this index, or 0 if there is neither. */
export function defaultAccessLength(tokens: Tokens, index: number): number {
  if (hasSequence(tokens, index, '.', 'default')) return 2;
  return tokens[index] === '[' && stringValue(tokens[index + 1]) === 'default' && tokens[index + 2] === ']'
    ? 3
    : 0;
}

function depthChange(token: string): number {
  return Number(openingBrackets.has(token)) - Number(closingBrackets.has(token));
}

/** The tokens between the bracket at this index and its partner, or up to the end if it is never closed. */
export function insideBrackets(tokens: Tokens, openIndex: number): Tokens {
  let depth = 1;
  let index = openIndex + 1;
  while (index < tokens.length && (depth += depthChange(tokens[index] ?? '')) > 0) index++;
  return tokens.slice(openIndex + 1, index);
}

/** Splits a list of arguments, elements or properties at the commas that are not inside brackets. */
export function splitAtCommas(list: Tokens): Tokens[] {
  const items: string[][] = [[]];
  let depth = 0;
  for (const token of list) {
    depth += depthChange(token);
    if (token === ',' && depth === 0) items.push([]);
    else items.at(-1)?.push(token);
  }
  return items;
}

/**
 * Maps each key in the body of an object literal to the tokens of its value. A method or a shorthand property has
 * no such tokens, and a spread has the key `...`.
 */
export function objectProperties(body: Tokens): Map<string, Tokens> {
  return new Map(
    splitAtCommas(body).map(([key = '', separator, ...value]) => [
      stringValue(key) ?? key,
      separator === ':' ? value : [],
    ]),
  );
}
