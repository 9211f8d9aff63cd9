import type { RecordState, Selection, StateFilter } from '../../../../extension/protocol/data.ts';
import {
  type Operator,
  parseQuery,
  QueryProblem,
  type Term,
} from '../../../../extension/protocol/record-query.ts';
import { normalizeForSearch } from '../../../../extension/protocol/search.ts';
import { isSecretName } from '../../../../extension/protocol/secrets.ts';
import type { Entry, Field } from '../../../ember/store/reader.ts';
import type { Store } from '../../../ember/store/store.ts';
import { textOf, timeOf } from './plain-values.ts';

export type Test = (entry: Entry) => boolean;
type FieldTerm = Extract<Term, { kind: 'field' }>;

const day = 86_400_000;
const isoDate = /^\d{4}-\d\d?(-\d\d?)?([T ]\d\d:\d\d.*)?$/;

function hasState(states: RecordState[], wanted: StateFilter): boolean {
  if (wanted === 'clean' || wanted === 'dirty') return (states.length === 0) === (wanted === 'clean');
  return states.includes(wanted);
}

/** Finds the text in any letter case, with no copy of what it searches. */
export function containing(text: string): RegExp {
  return new RegExp(text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&'), 'iu');
}

/** The moments that a typed date covers, in UTC as the grid shows them: a year, a month, a day or an instant. */
function spanOf(text: string): [from: number, to: number] | undefined {
  const [, year, month, date] = /^(\d{4})(?:-(\d\d?)(?:-(\d\d?))?)?$/.exec(text)?.map(Number) ?? [];
  if (year) {
    const from = Date.UTC(year, (month || 1) - 1, date || 1);
    return [from, date ? from + day : month ? Date.UTC(year, month) : Date.UTC(year + 1, 0)];
  }
  const time = isoDate.test(text) ? Date.parse(/(z|[+-]\d\d:?\d\d)$/i.test(text) ? text : `${text}Z`) : NaN;
  return Number.isNaN(time) ? undefined : [time, time + 1];
}

function holds(operator: Operator, order: number): boolean {
  if (order === 0) return operator !== '<' && operator !== '>';
  return operator.startsWith(order < 0 ? '<' : '>') && !Number.isNaN(order);
}

function valueTest({ field, operator, text }: FieldTerm, masked: boolean): (value: unknown) => boolean {
  const number = text.trim() === '' ? NaN : Number(text.replace(/,(?=\d{3})/g, ''));
  const span = spanOf(text);
  const lower = text.toLowerCase();
  const part = containing(text);
  const ordering = operator !== ':' && operator !== '=';
  if (ordering && Number.isNaN(number) && !span) {
    throw new QueryProblem(`${field}${operator} needs a number or a date such as 2024-01-31, not “${text}”.`);
  }
  return (value) => {
    if (value === null || value === undefined) return !ordering && /^(null|undefined|)$/.test(lower);
    if (typeof value === 'number' || typeof value === 'bigint')
      return holds(operator, Number(value) - number);
    const time =
      typeof value === 'string' && ordering && isoDate.test(value) ? Date.parse(value) : timeOf(value);
    if (time !== undefined && span)
      return holds(operator, time < span[0] ? -1 : time < span[1] ? 0 : time - span[0]);
    const own = textOf(value, masked);
    if (ordering) return own.trim() !== '' && holds(operator, Number(own) - number);
    return operator === ':' && text !== '' ? part.test(own) : own.toLowerCase() === lower;
  };
}

function relationshipTest(store: Store, field: Field, test: (id: unknown) => boolean): Test {
  return (entry) => {
    const linkage = store.linkage(entry, field);
    for (let index = 0; index < linkage.size; index++) if (test(linkage.at(index).id)) return true;
    return linkage.size === 0 && test(null);
  };
}

/** Nothing when this model has no such field. */
function fieldTest(store: Store, type: string, term: FieldTerm, masked: boolean): Test | undefined {
  const fields = store.fields(type);
  const field =
    fields.find(({ name }) => name === term.field) ??
    fields.find(({ name }) => normalizeForSearch(name) === normalizeForSearch(term.field));
  // `id:1` should not find 10.
  const whole = (): ReturnType<typeof valueTest> =>
    valueTest(term.operator === ':' ? { ...term, operator: '=' } : term, masked);
  if (!field) {
    const name = term.field.toLowerCase();
    const test = name === 'id' || name === 'model' ? whole() : undefined;
    return test && ((entry) => test(name === 'id' ? store.idOf(entry) : type));
  }
  if (field.kind !== 'attribute') return relationshipTest(store, field, whole());
  if (masked && isSecretName(field.name)) {
    throw new QueryProblem(`${field.name} is masked. Choose “Reveal secrets” to search it.`);
  }
  const test = valueTest(term, masked);
  return (entry) => test(store.attribute(entry, field)?.value);
}

function textTest(store: Store, type: string, text: string, masked: boolean): Test {
  const part = containing(text);
  const fields = store
    .fields(type)
    .filter(({ kind, name }) => kind === 'attribute' && !(masked && isSecretName(name)));
  return (entry) => {
    const layers = store.layers(entry);
    for (const field of fields) {
      const value = store.attribute(entry, field, layers)?.value;
      if (value !== null && value !== undefined && part.test(textOf(value, masked))) return true;
    }
    return part.test(store.idOf(entry) ?? '');
  };
}

function unknownField(store: Store, types: string[], { field }: FieldTerm): QueryProblem {
  const [only] = types;
  const names = only !== undefined &&
    types.length === 1 && ['id', ...store.fields(only).map(({ name }) => name)];
  const cause = names
    ? `${only} has no field “${field}”. It has ${names.join(', ')}.`
    : `No model has a field “${field}”.`;
  return new QueryProblem(`${cause} To search for the text itself, put it in quotes.`);
}

/** A test for each model, or nothing when all records match. Throws a `QueryProblem`. */
export function compileSearch(
  store: Store,
  types: string[],
  selection: Selection,
): Map<string, Test> | undefined {
  const { search, state, unmasked } = selection;
  const terms: Term[] = [
    ...(state ? [{ kind: 'state', state, negated: false } as const] : []),
    ...parseQuery(search),
  ];
  if (terms.length === 0) return undefined;
  const byTerm = terms.map((term) => {
    const tests = types.map((type): Test | undefined => {
      if (term.kind === 'state') return (entry) => hasState(store.states(entry), term.state);
      return term.kind === 'text'
        ? textTest(store, type, term.text, !unmasked)
        : fieldTest(store, type, term, !unmasked);
    });
    const judged = types.some((type) => store.size(type) > 0);
    if (term.kind === 'field' && judged && !tests.some(Boolean)) throw unknownField(store, types, term);
    return tests.map((test = () => false): Test => (term.negated ? (entry) => !test(entry) : test));
  });
  return new Map(
    types.map((type, index) => {
      const tests = byTerm.map((each) => each[index] as Test);
      return [type, (entry) => tests.every((test) => test(entry))];
    }),
  );
}
