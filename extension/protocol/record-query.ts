import { type StateFilter, stateFilters } from './data.ts';

export type Operator = ':' | '=' | '<' | '<=' | '>' | '>=';

export type Term = { negated: boolean } & (
  | { kind: 'text'; text: string }
  | { kind: 'state'; state: StateFilter }
  | { kind: 'field'; field: string; operator: Operator; text: string }
);

/** The error for an invalid search. Its message is shown to the user. */
export class QueryError extends Error {}

const stateAliases = new Map<string, StateFilter>([
  ['changed', 'modified'],
  ['saved', 'clean'],
  ['unsaved', 'dirty'],
]);

const operatorAliases = new Map<string, Operator>([
  ['=>', '>='],
  ['≥', '>='],
  ['=<', '<='],
  ['≤', '<='],
  ['==', '='],
  ['===', '='],
]);
const notEqualOperators = ['!=', '!==', '<>', '≠'];

// A colon before two slashes belongs to a URL, and a minus before a digit to a number.
const prefixPattern =
  /\s*(-(?=[\p{L}_$"“”„«'‘’‚`]))?(?:([\p{L}_$][\p{L}\p{M}\d_$-]*)(?:(:)(?!\/\/)|\s*(!==?|<>|[<>]=?|=>|=<(?![\p{L}/])|={1,3}|[≥≤≠]))\s*)?/uy;
// Some other search boxes put a comparison after the colon, as in `views:>10`.
const innerOperatorPattern = /(?:[<>]=?|=[<>]|[≥≤])(?=\s*\S)\s*/y;

// Keyboards and editors curl quotes, and not always both of a pair. A single quote closes only at the end of a word,
// because it is also the apostrophe.
const quotedPattern = /"([^"]*)"|["“”„]([^"“”]*)["“”]|«\s*([^»]*?)\s*»|`([^`]*)`|['‘’‚](.*?)['‘’](?!\S)/y;
// A last word such as '90s starts with an apostrophe, and not with a quote.
const unclosedPattern = /["“”„«](.*)|['‘’‚`](\S*\s.*)/y;
const wordPattern = /\S+/y;

function stateTerm(text: string, negated: boolean): Term {
  const word = text.toLowerCase();
  const state = stateAliases.get(word) ?? stateFilters.find((each) => each === word);
  if (state) return { kind: 'state', state, negated };
  throw new QueryError(`“${text}” is not a state. The states are ${stateFilters.join(', ')}.`);
}

/**
 * Parses terms such as `word`, `"a phrase"`, `field:part`, `field=whole`, `views>10` and `is:dirty`. A leading `-`
 * negates a term.
 */
export function parseQuery(query: string): Term[] {
  const terms: Term[] = [];
  const trimmed = query.trim();
  let at = 0;

  function take(pattern: RegExp): (string | undefined)[] | undefined {
    pattern.lastIndex = at;
    const match = pattern.exec(trimmed);
    if (match) at = pattern.lastIndex;
    return match ?? undefined;
  }

  function takeValue(prefix: string): string {
    const quoted = take(quotedPattern);
    if (quoted) return quoted.slice(1).join('');
    const unclosed = take(unclosedPattern);
    if (unclosed) throw new QueryError(`The quote before “${unclosed.slice(1).join('')}” is not closed.`);
    const [word] = take(wordPattern) ?? [];
    if (word === undefined) throw new QueryError(`Type a value after “${prefix.trim()}”.`);
    return word;
  }

  while (at < trimmed.length) {
    const [prefix = '', minus, field, colon, comparison] = take(prefixPattern) ?? [];
    const symbol = (colon ? take(innerOperatorPattern)?.[0]?.trim() : comparison) ?? ':';
    const text = takeValue(prefix);
    const isNotEqual = notEqualOperators.includes(symbol);
    const negated = Boolean(minus) !== isNotEqual;
    const operator = isNotEqual ? '=' : (operatorAliases.get(symbol) ?? (symbol as Operator));
    if (field === undefined) terms.push({ kind: 'text', text, negated });
    else if (colon && field.toLowerCase() === 'is') terms.push(stateTerm(text, negated));
    else terms.push({ kind: 'field', field, operator, text, negated });
  }
  return terms;
}
