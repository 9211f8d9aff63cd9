// Reads a getter's source for the state that it uses.
import { descriptorOf, sourceOf } from '../reflect.ts';
import { type Formula, parseFormula } from '../source/formula.ts';
import { isIdentifier, splitAtCommas, tokenize, type Tokens } from '../source/tokens.ts';

/** A path on `this` that a getter reads. */
export interface SourceField {
  keys: string[];
  /** False if a branch may skip the read, or if it takes only one item of a collection. */
  isCertain: boolean;
}

export interface GetterSource {
  fields: SourceField[];
  /** Set if the getter only returns a simple expression. */
  formula: Formula | undefined;
  /** Whether it reads the clock or a random number, and so gives another value on each call. */
  isVolatile: boolean;
}

const words = (text: string): Set<string | undefined> => new Set(text.split(' '));
const branchTokens = words('if ? && || ?? => function switch try for while');
const writingMethods = words('set add delete clear push pop shift unshift splice');
const lookupMethods = words('get has at find findLast findIndex findBy indexOf includes some every slice');
const writeToken = /^(=|\+\+|--|[-+*/|&?]+=)$/;
const volatileCall = /\bDate\.now\b|\bnew Date(?!\([^)])|\bMath\.random\b|\bperformance\.now\b|\bmoment\(\)/;
const maxSourceLength = 5_000;

/** Returns the keys in `{ a, b: c } =`, if that is what comes before the token at `index`. */
function destructuredKeys(tokens: Tokens, index: number): string[] | undefined {
  if (tokens[index - 1] !== '=' || tokens[index - 2] !== '}') return undefined;
  const pattern = tokens.slice(tokens.lastIndexOf('{', index) + 1, index - 2);
  return pattern.includes('}')
    ? []
    : splitAtCommas(pattern).flatMap(([key]) => (isIdentifier(key) ? key : []));
}

function fieldsIn(tokens: Tokens): SourceField[] {
  const fields: SourceField[] = [];
  const written = new Set<string | undefined>();
  let isReached = true;
  for (const [start, token] of tokens.entries()) {
    isReached &&= !branchTokens.has(token);
    if (token !== 'this') continue;
    const keys: string[] = [];
    let end = start + 1;
    for (; /^\??\.$/.test(tokens[end] ?? '') && isIdentifier(tokens[end + 1]); end += 2)
      keys.push(tokens[end + 1] as string);
    const method = tokens[end] === '(' ? keys.pop() : undefined;
    const isWrite = writeToken.test(tokens[end] ?? '') || /^(\+\+|--)$/.test(tokens[start - 1] ?? '');
    if (isWrite || writingMethods.has(method)) written.add(keys[0]);
    const isCertain = isReached && !lookupMethods.has(method) && tokens[end] !== '[';
    const taken = method ? undefined : destructuredKeys(tokens, start);
    for (const path of taken?.map((key) => [...keys, key]) ?? [keys])
      if (path.length > 0) fields.push({ keys: path, isCertain });
  }
  // A field that the getter writes is its cache or its counter, and not an input.
  return fields.filter(({ keys }) => !written.has(keys[0]));
}

function readGetterSource(getter: object): GetterSource {
  const source = sourceOf(getter);
  const all = (source.length < maxSourceLength && source.includes('this') && tokenize(source)) || [];
  const body = all.slice(all.indexOf('{') + 1, all.at(-2) === ';' ? -2 : -1);
  return {
    fields: fieldsIn(body),
    formula: body[0] === 'return' ? parseFormula(body.slice(1)) : undefined,
    isVolatile: volatileCall.test(source),
  };
}

const getterSources = new WeakMap<object, GetterSource>();

export function getterSourceOf(holder: object, key: string): GetterSource | undefined {
  const getter = descriptorOf(holder, key)?.get;
  if (!getter) return undefined;
  const source = getterSources.get(getter) ?? readGetterSource(getter);
  getterSources.set(getter, source);
  return source;
}
