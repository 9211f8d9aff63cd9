// Glimmer compiles a template to nested arrays, its "wire format", which keeps every name even in production.
import { dataProperty, stringProperty } from '../reflect.ts';
import { type Call, type Expression, keywordPath, type Path } from './expression.ts';

/** What is needed to read one template's wire format. */
export interface WireTemplate {
  statements: unknown[];
  /** The names of the scope's slots, from the second slot on. */
  symbols: string[];
  /** The names that are left to the resolver. */
  upvars: string[];
  lexicalNames?: unknown;
  lexicalValues?: unknown;
  /** Ember 3.25 gave the expressions other numbers. */
  isLegacy: boolean;
}

const currentCodes = { undefined: 27, call: 28, concat: 29, symbol: 30, lexical: 32 };
const legacyCodes = { undefined: 29, call: 30, concat: 31, symbol: 32, lexical: -1 };
const curryCode = 50;
const curryKeywords = ['component', 'helper', 'modifier'];
const keywords: Partial<Record<number, string>> = {
  48: 'has-block',
  49: 'has-block-params',
  51: 'not',
  52: 'if',
  53: '-get-dynamic-var',
  54: 'log',
};
/** The compiler adds these around what the user wrote. */
const addedHelpers = new Set(['-track-array', '-each-in', '-normalize-class', '-in-el-null']);

export function listIn(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

/** Some builds keep no lexical names. A function's own name then serves, unless it is minified. */
function lexicalName(wire: WireTemplate, index: number): string {
  const name = dataProperty(wire.lexicalNames, index);
  // Embroider adds an underscore to each name that it turns into an import.
  if (typeof name === 'string' && !/^\d/.test(name)) return name.replace(/(?<=\w)_\d*$/, '');
  const ownName = stringProperty(wire.lexicalValues, index, 'name') ?? '';
  return ownName.length > 3 ? ownName : '‹import›';
}

function parseVariable(wire: WireTemplate, code: number, index: number, keys: string[]): Path {
  const codes = wire.isLegacy ? legacyCodes : currentCodes;
  if (code === codes.lexical) {
    const headValue = wire.lexicalValues ? { value: dataProperty(wire.lexicalValues, index) } : undefined;
    return { type: 'path', root: 'lexical', head: lexicalName(wire, index), keys, headValue };
  }
  if (code !== codes.symbol) return { type: 'path', root: 'free', head: wire.upvars[index] ?? '…', keys };
  const head = index === 0 ? 'this' : (wire.symbols[index - 1] ?? '…');
  const root = index === 0 ? 'this' : head.startsWith('@') ? 'argument' : 'local';
  return { type: 'path', root, head, keys, slot: index };
}

/** Named arguments are a list of names followed by a list of values. */
export function parseNamed(wire: WireTemplate, hash: unknown): Call['named'] {
  const [names, values] = listIn(hash).map(listIn);
  return (names ?? []).map((name, index) => [String(name), parseExpression(wire, values?.[index])]);
}

function parseCall(wire: WireTemplate, callee: Expression, positional: unknown, hash?: unknown): Expression {
  const call: Call = {
    type: 'call',
    callee: callee.type === 'path' ? callee : keywordPath('helper'),
    positional: listIn(positional).map((each) => parseExpression(wire, each)),
    named: parseNamed(wire, hash),
  };
  return (addedHelpers.has(call.callee.head) && call.positional[0]) || call;
}

export function parseExpression(wire: WireTemplate, node: unknown): Expression {
  if (!Array.isArray(node)) return { type: 'literal', value: node };
  const [code, first, second, third, fourth] = node as [number, ...unknown[]];
  const codes = wire.isLegacy ? legacyCodes : currentCodes;
  if (code === codes.undefined) return { type: 'literal', value: undefined };
  if (code === codes.call) return parseCall(wire, parseExpression(wire, first), second, third);
  if (code === codes.concat)
    return { type: 'concat', parts: listIn(first).map((part) => parseExpression(wire, part)) };
  if (code === curryCode) {
    const callee = keywordPath(curryKeywords[Number(second)] ?? 'component');
    return parseCall(wire, callee, [first, ...listIn(third)], fourth);
  }
  const keyword = keywords[code];
  if (keyword || typeof first !== 'number')
    return parseCall(wire, keywordPath(keyword ?? '…'), node.slice(1));
  return parseVariable(wire, code, first, listIn(second).map(String));
}
