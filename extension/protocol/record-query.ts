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

// A colon before two slashes belongs to a URL, and a minus before a digit to a number.
const prefixPattern =
  /\s*(-(?=[\p{L}_$"“]))?(?:([\p{L}_$][\p{L}\d_$-]*)(?:(:)(?!\/\/)|\s*(!=|<=|>=|==|=|<|>))\s*)?/uy;
const valuePattern = /["“]([^"”]*)(["”])?|\S+/y;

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
  for (let at = 0; at < trimmed.length; at = valuePattern.lastIndex) {
    prefixPattern.lastIndex = at;
    const [prefix = '', minus, field, colon, comparison] = prefixPattern.exec(trimmed) ?? [];
    valuePattern.lastIndex = at + prefix.length;
    const [word, quoted, closed] = valuePattern.exec(trimmed) ?? [];
    if (word === undefined) throw new QueryError(`Type a value after “${prefix.trim()}”.`);
    if (quoted !== undefined && !closed) throw new QueryError(`The quote before “${quoted}” is not closed.`);
    const text = quoted ?? word;
    const negated = Boolean(minus) !== (comparison === '!=');
    if (field === undefined) terms.push({ kind: 'text', text, negated });
    else if (colon && field.toLowerCase() === 'is') terms.push(stateTerm(text, negated));
    else {
      const operator = comparison === '!=' || comparison === '==' ? '=' : ((comparison ?? ':') as Operator);
      // This also accepts `views:>10`, the form that some other search boxes use.
      const [, innerOperator, rest] = (colon && quoted === undefined && /^([<>]=?)(.+)/.exec(text)) || [];
      terms.push({
        kind: 'field',
        field,
        operator: (innerOperator as Operator) ?? operator,
        text: rest ?? text,
        negated,
      });
    }
  }
  return terms;
}
