import {
  insideBrackets,
  objectProperties,
  soleString,
  stringValue,
  tokenize,
  type Tokens,
} from './tokens.ts';

/** One call of `this.route` or `this.resource` in a router's map. */
export interface RouteDeclaration {
  name: string;
  /** The path is `undefined` when it is not a string literal. */
  path: string | undefined;
  parent: RouteDeclaration | undefined;
}

interface RouteCall {
  isResource: boolean;
  name: string;
  /** The body of the options object. */
  options: Tokens;
}

const branching = /^(?:if$|switch$|\?|&&|\|\|)/;

/** Reads the call whose arguments open at this index, if its name and its options are written out. */
function routeCallAt(tokens: Tokens, index: number): RouteCall | undefined {
  const method = tokens[index - 1];
  if (tokens[index - 2] !== '.' || (method !== 'route' && method !== 'resource')) return undefined;
  const name = stringValue(tokens[index + 1]);
  const secondArgument = tokens[index + 2] === ',' ? tokens[index + 3] : undefined;
  const isReadable = tokens[index + 2] === ')' || secondArgument === '{' || secondArgument === 'function';
  if (name === undefined || !isReadable) return undefined;
  const options = secondArgument === '{' ? insideBrackets(tokens, index + 3) : [];
  return { isResource: method === 'resource', name, options };
}

function declarationOf(call: RouteCall, parent: RouteDeclaration | undefined): RouteDeclaration {
  const options = objectProperties(call.options);
  const isNested = parent && !call.isResource && !options.has('resetNamespace');
  return {
    name: isNested ? `${parent.name}.${call.name}` : call.name,
    path: options.has('path') || options.has('...') ? soleString(options.get('path')) : `/${call.name}`,
    parent,
  };
}

/** The routes that a map callback declares. A map with branches gives none, since two calls may be alternatives. */
export function declarationsIn(source: string): RouteDeclaration[] {
  const tokens = (/route|resource/.test(source) && tokenize(source)) || [];
  const declarations: RouteDeclaration[] = [];
  /** For each open parenthesis, the innermost route that encloses it. */
  const parents: (RouteDeclaration | undefined)[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index] ?? '';
    if (branching.test(token)) return [];
    if (token === ')') parents.pop();
    if (token !== '(') continue;
    const call = routeCallAt(tokens, index);
    const declaration = call && declarationOf(call, parents.at(-1));
    parents.push(declaration ?? parents.at(-1));
    if (!declaration) continue;
    declarations.push(declaration);
    // A condition inside the options affects only this route's path, so skip `'name', {` and the options.
    if (call.options.length > 0) index += 3 + call.options.length;
  }
  return declarations;
}
