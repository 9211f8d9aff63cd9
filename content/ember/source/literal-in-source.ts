import { expressionAt, mayBeSelf } from './self-references.ts';
import { isIdentifier, stringValue, tokenize, type Tokens } from './tokens.ts';

/**
 * The string that a class sets a property to, which is empty if the class sets it to nothing. It is `undefined` if the
 * class does not set the property, and `null` if only running the code would give the value.
 */
export type Literal = string | null | undefined;

/** A bracket that is open at some token. */
interface Bracket {
  /** A label such as `extend(`, `class{`, `constructor{` or `{`. */
  label: string;
  index: number;
  /** The variables that were assigned `this` inside this bracket. */
  aliases?: Set<string>;
}

const continuesExpression = /^(?:[+.[(?|&]|[=!]=)/;

/** The value of a string literal that could be the name of a module or a property. */
function nameIn(token: string | undefined): string | undefined {
  const value = stringValue(token);
  return value && /^[\w.:/@-]+$/.test(value) ? value : undefined;
}

/** The value of the expression that starts at this index, if the expression is only a string or is empty. */
function valueAt(tokens: Tokens, index: number): string | null {
  const token = tokens[index];
  if (continuesExpression.test(tokens[index + 1] ?? '')) return null;
  return token === 'null' || token === 'undefined' || token === 'void' ? '' : (nameIn(token) ?? null);
}

function isSelf(expression: Tokens, brackets: Bracket[]): boolean {
  return mayBeSelf(expression, (name) => brackets.some(({ aliases }) => aliases?.has(name)));
}

/** Whether the token at this index is the whole of a reference to the instance, as in `this.x` but not `a.this.x`. */
function isSelfAt(tokens: Tokens, index: number, brackets: Bracket[]): boolean {
  return tokens[index - 1] !== '.' && isSelf(tokens.slice(index, index + 1), brackets);
}

/** Whether a call is this method of the instance, as in `this.set(`. */
function callsOwnMethod(tokens: Tokens, call: Bracket, name: RegExp, brackets: Bracket[]): boolean {
  return (
    name.test(call.label) && tokens[call.index - 2] === '.' && isSelfAt(tokens, call.index - 3, brackets)
  );
}

/** What a mention sets the property to, when it is a string that further arguments follow. */
function argumentAt(tokens: Tokens, index: number, brackets: Bracket[]): Literal {
  const call = brackets.at(-1);
  // Babel compiles a getter to `{ key: 'name', get() {} }`.
  if (tokens[index - 2] === 'key' && tokens[index - 1] === ':')
    return tokens[index + 2] === 'get' ? null : undefined;
  if (!call?.label.endsWith('(')) return undefined;
  if (call.index === index - 1) return callsOwnMethod(tokens, call, /^set\($/, brackets) ? null : undefined;
  const target = expressionAt(tokens, call.index + 1);
  if (call.index + target.length + 2 !== index) return undefined;
  // A decorator is applied to the prototype.
  if (target.at(-1) === 'prototype') return null;
  if (!isSelf(target, brackets)) return undefined;
  // A call that is not by name, as in `(0, e.set)(`, shows it one token earlier.
  const callee = call.label === ')(' ? `${tokens[call.index - 2]}(` : call.label;
  if (/^(?:get\w*|\w+Observer|notifyPropertyChange)\($/.test(callee)) return undefined;
  // Babel compiles a class field to `_defineProperty(this, 'key', 'value')` in the constructor.
  const isField = brackets.at(-2)?.label === 'constructor{' && !callee.startsWith('set');
  return isField ? valueAt(tokens, index + 2) : null;
}

/** What a mention sets the property to, when it is a key in an object literal. */
function keyAt(tokens: Tokens, index: number, brackets: Bracket[]): Literal {
  const call = brackets.at(-2);
  if (!call?.label.endsWith('(') || brackets.at(-1)?.label !== '{') return undefined;
  if (call.label === 'extend(') return tokens[index + 1] === ':' ? valueAt(tokens, index + 2) : null;
  if (call.label === 'reopen(' || callsOwnMethod(tokens, call, /^setProperties\($/, brackets)) return null;
  const callee = call.label === ')(' ? `${tokens[call.index - 2]}(` : call.label;
  const isAssigning = /^(?:setProperties|assign)\($/.test(callee);
  return isAssigning && isSelf(expressionAt(tokens, call.index + 1), brackets) ? null : undefined;
}

/** What this mention of the property sets it to. `brackets` lists the open brackets, the innermost last. */
function assignmentAt(tokens: Tokens, index: number, brackets: Bracket[]): Literal {
  const [previous = '', next = ''] = [tokens[index - 1], tokens[index + 1]];
  const innermost = brackets.at(-1)?.label;
  // A class that is defined inside another one is not the class that the module exports.
  if (brackets.filter(({ label }) => label === 'class{' || label === 'extend(').length > 1) return undefined;
  if (nameIn(tokens[index]) !== undefined && next === ',') return argumentAt(tokens, index, brackets);
  if (/^[{,]$/.test(previous) && /^[:,}]$/.test(next)) return keyAt(tokens, index, brackets);
  if (next === '(') {
    const isMember = innermost === 'class{' || brackets.at(-2)?.label === 'extend(';
    return previous === 'get' && isMember && tokens[index - 2] !== 'static' ? null : undefined;
  }
  if (previous === '[')
    return tokens[index + 2] === '=' && isSelfAt(tokens, index - 2, brackets) ? null : undefined;
  if (!/^(?:\?\?|\|\||&&|\+)?=$/.test(next)) return undefined;
  if (previous !== '.')
    return innermost === 'class{' && previous !== 'static' ? valueAt(tokens, index + 2) : undefined;
  if (!isSelfAt(tokens, index - 2, brackets)) return undefined;
  const isUnconditional =
    next === '=' && innermost === 'constructor{' && /^[;,{]$/.test(tokens[index - 3] ?? '');
  return isUnconditional ? valueAt(tokens, index + 2) : null;
}

/** Notes the variable before this `=` if it is assigned the instance. It counts up to the end of its block. */
function noteAlias(tokens: Tokens, index: number, brackets: Bracket[]): void {
  const name = tokens[index - 1];
  const block = brackets.findLast(({ label }) => label.endsWith('{'));
  if (!block || !isIdentifier(name) || tokens[index - 2] === '.') return;
  if (isSelf(expressionAt(tokens, index + 1), brackets)) (block.aliases ??= new Set()).add(name);
}

/** Reads a string property from the text of a class or module. It gives a string only when the value is certain. */
export function literalInSource(source: string, key: string): Literal {
  if (!source.includes(key)) return undefined;
  const tokens = tokenize(source);
  if (!tokens) return null;
  const brackets: Bracket[] = [];
  const mentions: Literal[] = [];
  let lastClosed: string | undefined;
  /** The depth at which the next brace opens the body of a class. */
  let classDepth: number | undefined;
  let classCount = 0;
  for (const [index, token] of tokens.entries()) {
    const previous = tokens[index - 1];
    if (token === 'class' && previous !== '.' && previous !== '?.' && tokens[index + 1] !== ':') {
      classDepth = brackets.length;
      if (!brackets.some(({ label }) => label === 'class{')) classCount++;
    } else if (token === '(' || token === '[') {
      brackets.push({ label: token === '(' ? `${previous}(` : token, index });
    } else if (token === '{' && classDepth === brackets.length) {
      brackets.push({ label: 'class{', index });
      classDepth = undefined;
    } else if (token === '{') {
      brackets.push({
        label: previous === ')' && lastClosed === 'constructor(' ? 'constructor{' : '{',
        index,
      });
    } else if (token === ')' || token === '}' || token === ']') {
      lastClosed = brackets.pop()?.label;
    } else if (token === '=') {
      noteAlias(tokens, index, brackets);
    } else if (token === key || stringValue(token) === key) {
      mentions.push(assignmentAt(tokens, index, brackets));
    }
  }
  const values = mentions.filter((value) => value !== undefined);
  // When a module has two classes, the text does not show which of them it exports.
  return values.length > 1 || (values.length === 1 && classCount > 1) ? null : values[0];
}
