import { stringValue, tokenize, type Tokens } from './tokens.ts';

/**
 * The string that a class sets a property to. It is `undefined` if the class does not set the property, and `null`
 * if only running the code would give the value.
 */
export type Literal = string | null | undefined;

const continuesExpression = /^(?:[+.[(?|&]|[=!]=)/;

/** The value of a string literal that could be the name of a module or a property. */
function nameIn(token: string | undefined): string | undefined {
  const value = stringValue(token);
  return value && /^[\w.:/@-]+$/.test(value) ? value : undefined;
}

/** The value of the expression that starts at this index, if the expression is only a string. */
function valueAt(tokens: Tokens, index: number): string | null {
  return continuesExpression.test(tokens[index + 1] ?? '') ? null : (nameIn(tokens[index]) ?? null);
}

/**
 * What this mention of the property sets it to. `brackets` lists the open brackets, the innermost last, with labels
 * such as `extend(`, `class{` and `constructor{`.
 */
function assignmentAt(tokens: Tokens, index: number, brackets: string[]): Literal {
  const [previous, next] = [tokens[index - 1], tokens[index + 1]];
  const isOnThis = tokens[index - 2] === 'this';
  if (nameIn(tokens[index]) !== undefined && next === ',') {
    // Babel compiles a class field to `_defineProperty(this, 'key', 'value')` in the constructor.
    const isField = previous === ',' && isOnThis && brackets.at(-2) === 'constructor{';
    return isField && !brackets.at(-1)?.startsWith('set') ? valueAt(tokens, index + 2) : null;
  }
  if (next === ':') return brackets.at(-2) === 'extend(' ? valueAt(tokens, index + 2) : undefined;
  if (next === '(') return previous === 'get' ? null : undefined;
  if (next !== '=') return undefined;
  if (previous !== '.') return brackets.at(-1) === 'class{' ? valueAt(tokens, index + 2) : undefined;
  if (!isOnThis) return undefined;
  const isUnconditional = brackets.at(-1) === 'constructor{' && /^[;,{]$/.test(tokens[index - 3] ?? '');
  return isUnconditional ? valueAt(tokens, index + 2) : null;
}

/** Reads a string property from the text of a class or module. It gives a string only when the value is certain. */
export function literalInSource(source: string, key: string): Literal {
  if (!source.includes(key)) return undefined;
  const tokens = tokenize(source);
  if (!tokens) return null;
  const brackets: string[] = [];
  const mentions: Literal[] = [];
  let lastClosed: string | undefined;
  /** The depth at which the next brace opens the body of a class. */
  let classDepth: number | undefined;
  let classCount = 0;
  for (const [index, token] of tokens.entries()) {
    const previous = tokens[index - 1];
    if (token === 'class' && previous !== '.' && previous !== '?.' && tokens[index + 1] !== ':') {
      classDepth = brackets.length;
      classCount++;
    } else if (token === '(') {
      brackets.push(`${previous}(`);
    } else if (token === '{' && classDepth === brackets.length) {
      brackets.push('class{');
      classDepth = undefined;
    } else if (token === '{') {
      brackets.push(previous === ')' && lastClosed === 'constructor(' ? 'constructor{' : '{');
    } else if (token === ')' || token === '}') {
      lastClosed = brackets.pop();
    } else if (token === key || stringValue(token) === key) {
      mentions.push(assignmentAt(tokens, index, brackets));
    }
  }
  const values = mentions.filter((value) => value !== undefined);
  // When a module has two classes, the text does not show which of them it exports.
  return values.length > 1 || (values.length === 1 && classCount > 1) ? null : values[0];
}
