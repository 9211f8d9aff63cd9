// The expressions of a template, as they were written.
import type { PeekResult } from '../subject.ts';

export interface Path {
  type: 'path';
  /** A `free` name is left to the resolver, and a `lexical` one comes from the JavaScript around the template. */
  root: 'this' | 'argument' | 'local' | 'free' | 'lexical';
  /** The first name, such as `this`, `@model` or `item`. */
  head: string;
  keys: string[];
  /** The index in a scope's slots, for `this`, an argument or a local. */
  slot?: number;
  /** The value of a lexical head, if the compiled template keeps it. */
  headValue?: PeekResult;
}

export interface Call {
  type: 'call';
  callee: Path;
  positional: Expression[];
  named: [name: string, value: Expression][];
}

export type Expression =
  Path | Call | { type: 'literal'; value: unknown } | { type: 'concat'; parts: Expression[] };

export function keywordPath(head: string): Path {
  return { type: 'path', root: 'free', head, keys: [] };
}

export function pathText({ head, keys }: Path, keyCount = keys.length): string {
  return [head, ...keys.slice(0, keyCount)].join('.');
}

export function expressionText(expression: Expression): string {
  switch (expression.type) {
    case 'path':
      return pathText(expression);
    case 'literal':
      return typeof expression.value === 'string'
        ? JSON.stringify(expression.value)
        : String(expression.value);
    case 'concat': {
      const parts = expression.parts.map((part) =>
        part.type === 'literal'
          ? String(part.value)
          : `{{${expressionText(part).replace(/^\((.*)\)$/s, '$1')}}}`,
      );
      return `"${parts.join('').replace(/\s+/g, ' ')}"`;
    }
    default: {
      const { callee, positional, named } = expression;
      const pairs = named.map(([name, value]) => `${name}=${expressionText(value)}`);
      return `(${[pathText(callee), ...positional.map(expressionText), ...pairs].join(' ')})`;
    }
  }
}

/** Returns an expression and all that it contains, outermost first. */
export function subexpressionsOf(expression: Expression): Expression[] {
  if (expression.type === 'concat') return [expression, ...expression.parts.flatMap(subexpressionsOf)];
  if (expression.type !== 'call') return [expression];
  const { callee, positional, named } = expression;
  const isValue = callee.root !== 'free' && (callee.root !== 'lexical' || callee.keys.length > 0);
  const parts = [...(isValue ? [callee] : []), ...positional, ...named.map(([, value]) => value)];
  return [expression, ...parts.flatMap(subexpressionsOf)];
}
