import { sourceOf } from '../reflect.ts';
import { hasSequence, isIdentifier, stringValue, tokenize, type Tokens } from './tokens.ts';

const isGet = (token: string | undefined): boolean => token === 'get' || token === 'getWithDefault';

/** The argument at this index, if the whole of it is a string with a property path. */
function pathArgument(tokens: Tokens, index: number): string | undefined {
  const path = stringValue(tokens[index]);
  const isWhole = tokens[index + 1] === ',' || tokens[index + 1] === ')';
  return isWhole && path && /^[\w$.@[\]]+$/.test(path) ? path : undefined;
}

/** Reads `this.get('a.b')`, `get(this, 'a.b')`, and Babel's `(0, _object.get)(this, 'a.b')`. */
function pathPassedToGet(tokens: Tokens, thisIndex: number): string | undefined {
  if (tokens[thisIndex + 1] === '.' && isGet(tokens[thisIndex + 2]) && tokens[thisIndex + 3] === '(')
    return pathArgument(tokens, thisIndex + 4);
  if (!hasSequence(tokens, thisIndex - 1, '(', 'this', ',')) return undefined;
  const callee = tokens[thisIndex - 2] === ')' ? tokens[thisIndex - 3] : tokens[thisIndex - 2];
  return isGet(callee) ? pathArgument(tokens, thisIndex + 2) : undefined;
}

/** Reads `this.a?.b`. A last key that is called or assigned to is left out. */
function dottedPath(tokens: Tokens, thisIndex: number): string {
  const keys: string[] = [];
  let index = thisIndex + 1;
  for (; tokens[index] === '.' || tokens[index] === '?.'; index += 2) {
    const key = tokens[index + 1];
    if (!isIdentifier(key)) break;
    keys.push(key);
  }
  if (tokens[index] === '(' || tokens[index] === '=') keys.pop();
  return keys.join('.');
}

/** The paths on `this` that a function reads on any branch, judging by its text. */
export function pathsReadBy(getter: unknown): string[] {
  const source = sourceOf(getter);
  const tokens = (source.includes('this') && tokenize(source)) || [];
  const paths = tokens.flatMap((token, index) =>
    token === 'this' ? (pathPassedToGet(tokens, index) ?? dottedPath(tokens, index)) : [],
  );
  return [...new Set(paths)].filter(Boolean);
}
