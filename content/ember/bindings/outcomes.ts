// Works out what an expression gives, if it uses only Ember's keywords and the usual helpers for logic.
import { isProxy } from '../objects/proxies.ts';
import { isObject } from '../reflect.ts';
import type { PeekResult } from '../subject.ts';
import type { Expression, Path } from './expression.ts';
import { untrackedSizeOf } from './untracked-state.ts';

/** Returns `undefined` for an object that decides for itself whether it counts as true. */
export function isTruthy(value: unknown): boolean | undefined {
  if (!isObject(value)) return !!value;
  const collection = untrackedSizeOf(value);
  if (collection?.kind === 'array') return collection.size > 0;
  return isProxy(value) || ['isTruthy', 'length', 'toHTML'].some((key) => key in value) ? undefined : true;
}

/** The operands may be any primitives. They are typed as numbers only so that the operators compile. */
const comparisons = new Map<string, (a: number, b: number) => boolean>([
  ['eq', (a, b) => a === b],
  ['not-eq', (a, b) => a !== b],
  ['notEq', (a, b) => a !== b],
  ['neq', (a, b) => a !== b],
  ['gt', (a, b) => a > b],
  ['gte', (a, b) => a >= b],
  ['lt', (a, b) => a < b],
  ['lte', (a, b) => a <= b],
]);

export const isChoice = (name: string): boolean => name === 'if' || name === 'unless';

export function outcomeOf(
  expression: Expression | undefined,
  valueOf: (path: Path) => PeekResult,
): PeekResult {
  if (!expression) return { value: undefined };
  if (expression.type === 'literal') return expression;
  if (expression.type === 'path') return valueOf(expression);
  const [name, parts] =
    expression.type === 'call'
      ? [expression.callee.head, expression.positional]
      : ['concat', expression.parts];
  const partAt = (index: number): PeekResult => outcomeOf(parts[index], valueOf);
  const truthOf = (result: PeekResult): boolean | undefined => result && isTruthy(result.value);

  if (isChoice(name) || (name === 'not' && parts.length === 1)) {
    const truth = truthOf(partAt(0));
    if (truth === undefined) return undefined;
    return name === 'not' ? { value: !truth } : partAt(truth === (name === 'if') ? 1 : 2);
  }
  if (name === 'and' || name === 'or') {
    const last = parts.findIndex((_, index) => truthOf(partAt(index)) !== (name === 'and'));
    const result = partAt(last < 0 ? parts.length - 1 : last);
    return truthOf(result) === undefined ? undefined : result;
  }
  const compare = comparisons.get(name);
  if (!compare && name !== 'concat') return undefined;
  const results = parts.map((_, index) => partAt(index));
  const values = results.map((result) => result?.value as number | undefined);
  const isSimple = (value: unknown): boolean => !isObject(value) && typeof value !== 'symbol';
  if (results.includes(undefined) || !(name.endsWith('q') || values.every(isSimple))) return undefined;
  return { value: compare ? compare(values[0] as number, values[1] as number) : values.join('') };
}
