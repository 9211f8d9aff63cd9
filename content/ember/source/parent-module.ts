import {
  defaultAccessLength,
  hasSequence,
  insideBrackets,
  splitAtCommas,
  tokenize,
  type Tokens,
} from './tokens.ts';

/** Whether the name at this index is an import whose default export is extended or exported again. */
function isParentAt(tokens: Tokens, index: number): boolean {
  const accessLength = defaultAccessLength(tokens, index + 1);
  if (accessLength === 0) return false;
  const next = index + 1 + accessLength;
  if (tokens[index - 1] === 'extends' || hasSequence(tokens, next, '.', 'extend', '(')) return true;
  // Babel compiles `export { default } from` to a getter that only returns the import.
  const endsFunction = tokens[next] === '}' || hasSequence(tokens, next, ';', '}');
  return endsFunction && hasSequence(tokens, index - 5, 'function', '(', ')', '{', 'return');
}

/** The index of the dependency that an AMD module's class extends, or that the module exports as its own. */
export function parentImportIn(source: string): number | undefined {
  const tokens = (source.includes('default') && /extend|return/.test(source) && tokenize(source)) || [];
  const parents = tokens.filter((_token, index) => isParentAt(tokens, index));
  if (parents.length !== 1) return undefined;
  const parameters = splitAtCommas(insideBrackets(tokens, tokens.indexOf('(')));
  const index = parameters.findIndex(([name]) => name === parents[0]);
  return index < 0 ? undefined : index;
}

/** The full name of a dependency, which may be written relative to the module that imports it. */
export function importedName(from: string, dependency: string): string {
  return dependency.startsWith('.') ? new URL(dependency, `file:///${from}`).pathname.slice(1) : dependency;
}
