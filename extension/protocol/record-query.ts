import { type StateFilter, stateFilters } from './data.ts';

export type Operator = ':' | '=' | '<' | '<=' | '>' | '>=';

export type Term = { negated: boolean } & (
  | { kind: 'text'; text: string }
  | { kind: 'state'; state: StateFilter }
  | { kind: 'field'; field: string; operator: Operator; text: string }
);

/** A search that cannot be read. Its message is for the user. */
export class QueryProblem extends Error {}

const stateAliases = new Map<string, StateFilter>([
  ['changed', 'modified'],
  ['saved', 'clean'],
  ['unsaved', 'dirty'],
]);

// A colon before two slashes belongs to a URL, and a minus before a digit to a number.
const start =
  /\s*(-(?=[\p{L}_$"“]))?(?:([\p{L}_$][\p{L}\d_$-]*)(?:(:)(?!\/\/)|\s*(!=|<=|>=|==|=|<|>))\s*)?/uy;
const value = /["“]([^"”]*)(["”])?|\S+/y;

function stateTerm(text: string, negated: boolean): Term {
  const word = text.toLowerCase();
  const state = stateAliases.get(word) ?? stateFilters.find((each) => each === word);
  if (state) return { kind: 'state', state, negated };
  throw new QueryProblem(`“${text}” is not a state. After is: comes one of ${stateFilters.join(', ')}.`);
}

/** Words, "a phrase", `field:part`, `field=whole`, `views>10`, `is:dirty`. All must hold; `-` negates one. */
export function parseQuery(query: string): Term[] {
  const terms: Term[] = [];
  const typed = query.trim();
  for (let at = 0; at < typed.length; at = value.lastIndex) {
    start.lastIndex = at;
    const [head = '', minus, field, colon, comparison] = start.exec(typed) ?? [];
    value.lastIndex = at + head.length;
    const [word, quoted, closed] = value.exec(typed) ?? [];
    if (word === undefined) throw new QueryProblem(`Type a value after “${head.trim()}”.`);
    if (quoted !== undefined && !closed)
      throw new QueryProblem(`The quote before “${quoted}” is not closed.`);
    const text = quoted ?? word;
    const negated = Boolean(minus) !== (comparison === '!=');
    if (field === undefined) terms.push({ kind: 'text', text, negated });
    else if (colon && field.toLowerCase() === 'is') terms.push(stateTerm(text, negated));
    else {
      const operator = comparison === '!=' || comparison === '==' ? '=' : ((comparison ?? ':') as Operator);
      // `views:>10`, as some other searches have it.
      const [, inner, rest] = (colon && quoted === undefined && /^([<>]=?)(.+)/.exec(text)) || [];
      terms.push({
        kind: 'field',
        field,
        operator: (inner as Operator) ?? operator,
        text: rest ?? text,
        negated,
      });
    }
  }
  return terms;
}
