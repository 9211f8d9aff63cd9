// Compiled and older code refers to `this` through a variable, as in `var self = this` or `_this = _super.call(this)`.
import { isIdentifier, splitAtCommas, stringValue, type Tokens } from './tokens.ts';

/** The expressions that matter here are short, so a longer one is cut off. */
const maxExpressionLength = 60;

/** The tokens from this index to the end of the argument or assignment that starts there. */
export function expressionAt(tokens: Tokens, start: number): Tokens {
  const [candidate = []] = splitAtCommas(tokens.slice(start, start + maxExpressionLength));
  let depth = 0;
  const end = candidate.findIndex((token) => {
    depth += Number('([{'.includes(token)) - Number(')]}'.includes(token));
    return depth < 0 || (depth === 0 && /^(?:;|var|let|const|return|if)$/.test(token));
  });
  return end < 0 ? candidate : candidate.slice(0, end);
}

/** Whether an expression is `this`, one of its aliases, or a compiler's call that is given one and returns it. */
export function mayBeSelf(expression: Tokens, isAlias: (name: string) => boolean): boolean {
  if (expression.some((token) => token === '{' || token === '=>' || stringValue(token) !== undefined))
    return false;
  return expression.some(
    (token, index) =>
      isIdentifier(token) &&
      (token === 'this' || isAlias(token)) &&
      expression[index - 1] !== '.' &&
      !/^(?:\??\.|\[|\()$/.test(expression[index + 1] ?? ''),
  );
}
