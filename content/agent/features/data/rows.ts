import {
  type Cell,
  dataAdapterName,
  maxColumns,
  type RecordRow,
  type Selection,
} from '../../../../extension/protocol/data.ts';
import { parseQuery } from '../../../../extension/protocol/record-query.ts';
import { normalizeForSearch } from '../../../../extension/protocol/search.ts';
import { isSecretName, mask } from '../../../../extension/protocol/secrets.ts';
import { isObject } from '../../../ember/reflect.ts';
import { anyValueIn, NestedValue } from '../../../ember/store/nested-value.ts';
import type { Entry, Field, FieldError, Reading } from '../../../ember/store/reader.ts';
import type { Store } from '../../../ember/store/store.ts';
import type { Scope } from '../../runtime/scope.ts';
import { NestedSubject } from './nested-subject.ts';
import { substringPattern } from './search.ts';
import { shortPreview, type CopyState, plainCopy, textOf, timeOf } from './plain-values.ts';
import { errorMessageFor, RecordSubject } from './record-subject.ts';

/** A search of all models shows this many attributes of each record. */
const maxSummaryCells = 4;

const unsavedKeys = new WeakMap<Entry, string>();
let unsavedCount = 0;

/** A record that had no id keeps its first key, so that it stays selected when it is saved. */
export function recordRowKey(store: Store, entry: Entry): string {
  const id = store.idOf(entry);
  if (id === null && !unsavedKeys.has(entry)) unsavedKeys.set(entry, `new ${++unsavedCount}`);
  return unsavedKeys.get(entry) ?? `${store.typeOf(entry)}:${id}`;
}

export function columnsOf(store: Store, type: string): Field[] {
  return store
    .fields(type)
    .filter(({ kind }) => kind === 'attribute')
    .slice(0, maxColumns);
}

/** Returns a function that builds the rows of one answer. */
export function createRowBuilder(
  { app, values }: Scope,
  store: Store,
  selection: Selection,
): (entry: Entry) => RecordRow {
  const masked = !selection.unmasked;
  const unknown = values.previewPeeked(undefined);
  const recordOf = (entry: Entry): RecordSubject => RecordSubject.of(app, store, entry);
  const columns = new Map<string, { field: Field; isSecret: boolean }[]>();
  const terms = selection.type === undefined ? parseQuery(selection.search) : [];
  const textPatterns = terms.flatMap((term) => (term.kind === 'text' ? [substringPattern(term.text)] : []));
  const searchedFields = terms.flatMap((term) =>
    term.kind === 'field' ? [normalizeForSearch(term.field)] : [],
  );

  function previewCell(value: unknown, isSecret: boolean): Cell {
    if (isSecret && value !== null && value !== undefined)
      return { value: { type: 'string', text: mask }, masked: true };
    const time = timeOf(value);
    // A Moment is previewed as a Date, because its own preview would show its internal fields.
    if (time !== undefined) return { value: { ...values.preview(new Date(time)), id: undefined } };
    const shown = NestedValue.is(value) ? NestedSubject.of(value, recordOf) : value;
    if (!masked || !isObject(value)) return { value: values.preview(shown) };
    const copyState: CopyState = { masked, budget: 30 };
    const copy = plainCopy(value, copyState);
    if (!copyState.hasMasked) return { value: values.preview(shown) };
    const preview = { ...values.preview(copy), id: undefined };
    return copyState.hasRaw
      ? { value: unknown, raw: preview, masked: true }
      : { value: preview, masked: true };
  }

  function readingCell(reading: Reading, isSecret: boolean): Cell {
    if (!reading) return { value: unknown };
    const cell = previewCell(anyValueIn(reading), isSecret);
    return 'raw' in reading ? { ...cell, value: unknown, raw: cell.raw ?? cell.value } : cell;
  }

  function cellOf(entry: Entry, field: Field, isSecret: boolean, errors: FieldError[]): Cell {
    const previous = store.previousValue(entry, field);
    const textFor = (value: unknown): string => (isSecret ? mask : shortPreview(value, masked));
    const change = store.isImmutable(store.typeOf(entry))
      ? { checkedOut: previous && textFor(store.attribute(entry, field)?.value) }
      : { was: previous && textFor(previous.value) };
    return {
      ...readingCell(store.readAttribute(entry, field), isSecret),
      ...change,
      problem: errorMessageFor(errors, field),
    };
  }

  /** Attributes that match the search rank first, and then those that have a value. */
  function rank(entry: Entry, field: Field, isSecret: boolean): number {
    const value = store.attribute(entry, field)?.value;
    if (searchedFields.includes(normalizeForSearch(field.name))) return 0;
    if (isSecret || value === null || value === undefined) return 2;
    return textPatterns.some((pattern) => pattern.test(textOf(value, masked))) ? 0 : 1;
  }

  return (entry) => {
    const type = store.typeOf(entry);
    let fields =
      columns.get(type) ??
      columnsOf(store, type).map((field) => ({ field, isSecret: masked && isSecretName(field.name) }));
    columns.set(type, fields);
    if (selection.type === undefined) {
      fields = fields
        .map((each) => ({ ...each, rank: rank(entry, each.field, each.isSecret) }))
        .sort((a, b) => a.rank - b.rank)
        .slice(0, maxSummaryCells);
    }
    const states = store.states(entry);
    const errors = states.includes('invalid') ? store.errors(entry) : [];
    return {
      key: recordRowKey(store, entry),
      record: values.preview(store.name === dataAdapterName ? store.materialise(entry) : recordOf(entry)),
      type,
      id: store.idOf(entry),
      states,
      cells: fields.map(({ field, isSecret }) => cellOf(entry, field, isSecret, errors)),
      names: selection.type === undefined ? fields.map(({ field }) => field.name) : undefined,
    };
  };
}
