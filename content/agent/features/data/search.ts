import type { RecordState, Selection, StateFilter } from '../../../../extension/protocol/data.ts';
import {
  type Operator,
  parseQuery,
  QueryError,
  type Term,
} from '../../../../extension/protocol/record-query.ts';
import { foldText, isAscii, normalizeForSearch } from '../../../../extension/protocol/search.ts';
import { isSecretName } from '../../../../extension/protocol/secrets.ts';
import { readTypedDate } from '../../../../extension/protocol/typed-date.ts';
import type { Entry, Field } from '../../../ember/store/reader.ts';
import type { Store } from '../../../ember/store/store.ts';
import { textOf, timeOf } from './plain-values.ts';

export type Predicate = (entry: Entry) => boolean;
type FieldTerm = Extract<Term, { kind: 'field' }>;

const isoDate = /^\d{4}-\d\d?(-\d\d?)?([T ]\d\d:\d\d.*)?$/;

function hasState(states: RecordState[], wanted: StateFilter): boolean {
  if (wanted === 'clean' || wanted === 'dirty') return (states.length === 0) === (wanted === 'clean');
  return states.includes(wanted);
}

/**
 * Returns a quick test that rules out most strings before they are folded, which is slow. A match needs a long enough
 * run of characters that each fold to a part of the text, or to nothing.
 */
function mayContain(foldedText: string): (value: string) => boolean {
  const wanted = foldedText.normalize('NFD');
  /** Caches `lengthOf` plus 2 for each code unit, so that 0 means unknown. A sparse array would be far slower. */
  let lengths: Uint8Array | undefined;
  /** Returns the length that a code unit adds to a run, or -1 if it ends the run. */
  function lengthOf(code: number): number {
    // Half of a surrogate pair cannot be folded alone.
    if (code >= 0xd800 && code <= 0xdfff) return 1;
    const units = foldText(String.fromCharCode(code)).normalize('NFD').split('');
    return units.length === 0 || units.some((unit) => wanted.includes(unit)) ? units.length : -1;
  }
  return (value) => {
    const cache = (lengths ??= new Uint8Array(0x10000));
    let run = 0;
    for (let index = 0; index < value.length && run < wanted.length; index++) {
      const code = value.charCodeAt(index);
      const length = (cache[code] ||= lengthOf(code) + 2) - 2;
      run = length < 0 ? 0 : run + length;
    }
    return run >= wanted.length;
  };
}

/** Returns a test for strings that contain the text, in any case and with or without accents. */
export function substringPattern(text: string): { test(value: string): boolean } {
  // Text that folds to nothing, such as an accent alone, would match every record.
  const foldedText = foldText(text) || text;
  const pattern = new RegExp(foldedText.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&'), 'i');
  const isCandidate = mayContain(foldedText);
  // Folding copies the string, so ASCII, which needs none, is searched in place.
  return {
    test: (value) =>
      pattern.test(value) || (!isAscii(value) && isCandidate(value) && pattern.test(foldText(value))),
  };
}

/** `Date.parse` would read a time with no offset as local, while the search's own date is in UTC. */
function timeOfIsoText(text: string): number {
  return Date.parse(/(?:z|:.*[+-]\d\d(?::?\d\d)?)$/i.test(text) ? text : `${text}Z`);
}

/** `order` is negative, zero or positive, as from a comparator. */
function satisfiesOperator(operator: Operator, order: number): boolean {
  if (order === 0) return operator !== '<' && operator !== '>';
  return operator.startsWith(order < 0 ? '<' : '>') && !Number.isNaN(order);
}

function valuePredicate(
  { field, operator, text }: FieldTerm,
  masked: boolean,
  isDateField = false,
): (value: unknown) => boolean {
  const foldedText = foldText(text);
  const number = foldedText.trim() === '' ? NaN : Number(foldedText.replace(/,(?=\d{3})/g, ''));
  const date = readTypedDate(text);
  const range = date && 'from' in date ? date : undefined;
  const pattern = substringPattern(text);
  const isOrdering = operator !== ':' && operator !== '=';
  if (date && 'problem' in date && (isDateField || (isOrdering && Number.isNaN(number))))
    throw new QueryError(date.problem);
  if (isOrdering && Number.isNaN(number) && !range) {
    throw new QueryError(`${field}${operator} needs a number or a date such as 2024-01-31, not “${text}”.`);
  }
  return (value) => {
    if (value === null || value === undefined) return !isOrdering && /^(null|undefined|)$/.test(foldedText);
    if (typeof value === 'number' || typeof value === 'bigint')
      return satisfiesOperator(operator, Number(value) - number);
    const time =
      typeof value === 'string' && isOrdering && isoDate.test(value) ? timeOfIsoText(value) : timeOf(value);
    if (time !== undefined && range)
      return satisfiesOperator(operator, time < range.from ? -1 : time < range.to ? 0 : time - range.from);
    const valueText = textOf(value, masked);
    if (isOrdering) return valueText.trim() !== '' && satisfiesOperator(operator, Number(valueText) - number);
    return operator === ':' && text !== '' ? pattern.test(valueText) : foldText(valueText) === foldedText;
  };
}

function relationshipPredicate(store: Store, field: Field, test: (id: unknown) => boolean): Predicate {
  return (entry) => {
    const linkage = store.linkage(entry, field);
    for (let index = 0; index < linkage.size; index++) if (test(linkage.at(index).id)) return true;
    return linkage.size === 0 && test(null);
  };
}

/** Returns `undefined` if this model has no such field. */
function fieldPredicate(store: Store, type: string, term: FieldTerm, masked: boolean): Predicate | undefined {
  const fields = store.fields(type);
  const field =
    fields.find(({ name }) => name === term.field) ??
    fields.find(({ name }) => normalizeForSearch(name) === normalizeForSearch(term.field));
  // Ids are matched whole, so that `id:1` does not find 10.
  const exactPredicate = (): ReturnType<typeof valuePredicate> =>
    valuePredicate(term.operator === ':' ? { ...term, operator: '=' } : term, masked);
  if (!field) {
    const name = term.field.toLowerCase();
    const test = name === 'id' || name === 'model' ? exactPredicate() : undefined;
    return test && ((entry) => test(name === 'id' ? store.idOf(entry) : type));
  }
  if (field.kind !== 'attribute') return relationshipPredicate(store, field, exactPredicate());
  if (masked && isSecretName(field.name)) {
    throw new QueryError(`${field.name} is masked. Choose “Reveal secrets” to search it.`);
  }
  const test = valuePredicate(term, masked, field.type === 'date');
  return (entry) => test(store.attribute(entry, field)?.value);
}

function textPredicate(store: Store, type: string, text: string, masked: boolean): Predicate {
  const pattern = substringPattern(text);
  const attributes = store.fields(type).filter(({ kind }) => kind === 'attribute');
  const secrets = attributes.filter(({ name }) => masked && isSecretName(name));
  const fields = attributes.filter((field) => !secrets.includes(field));
  // A keyword has no name, so it counts as a secret if a masked column has its value.
  const isSearchable = (entry: Entry, keyword: unknown): boolean =>
    keyword !== null &&
    keyword !== undefined &&
    !secrets.some((field) => store.attribute(entry, field)?.value === keyword);
  return (entry) => {
    const layers = store.layers(entry);
    for (const field of fields) {
      const value = store.attribute(entry, field, layers)?.value;
      if (value !== null && value !== undefined && pattern.test(textOf(value, masked))) return true;
    }
    if (
      store.keywords?.(entry).some((each) => isSearchable(entry, each) && pattern.test(textOf(each, masked)))
    )
      return true;
    return pattern.test(store.idOf(entry) ?? '');
  };
}

function unknownFieldError(store: Store, types: string[], { field }: FieldTerm): QueryError {
  const [onlyType] = types;
  const names = onlyType !== undefined &&
    types.length === 1 && ['id', ...store.fields(onlyType).map(({ name }) => name)];
  const cause = names
    ? `${onlyType} has no field “${field}”. It has ${names.join(', ')}.`
    : `No model has a field “${field}”.`;
  return new QueryError(`${cause} To search for the text itself, put it in quotes.`);
}

/** Returns a predicate for each model, or `undefined` if all records match. An invalid search throws a `QueryError`. */
export function compileSearch(
  store: Store,
  types: string[],
  selection: Selection,
): Map<string, Predicate> | undefined {
  const { search, state, unmasked } = selection;
  const terms: Term[] = [
    ...(state ? [{ kind: 'state', state, negated: false } as const] : []),
    ...parseQuery(search),
  ];
  if (terms.length === 0) return undefined;
  if (store.hasStates === false && terms.some(({ kind }) => kind === 'state'))
    throw new QueryError('This data adapter does not say which records are new or modified.');
  const byTerm = terms.map((term) => {
    const predicates = types.map((type): Predicate | undefined => {
      if (term.kind === 'state') return (entry) => hasState(store.states(entry), term.state);
      return term.kind === 'text'
        ? textPredicate(store, type, term.text, !unmasked)
        : fieldPredicate(store, type, term, !unmasked);
    });
    // A model with no records may not have declared its fields yet, so a field is not called unknown then.
    const hasRecords = types.some((type) => store.size(type) > 0);
    if (term.kind === 'field' && hasRecords && !predicates.some(Boolean))
      throw unknownFieldError(store, types, term);
    return predicates.map((test = () => false): Predicate => (term.negated ? (entry) => !test(entry) : test));
  });
  return new Map(
    types.map((type, index) => {
      const predicates = byTerm.map((each) => each[index] as Predicate);
      return [type, (entry) => predicates.every((test) => test(entry))];
    }),
  );
}
