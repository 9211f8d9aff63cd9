import {
  type Cell,
  mostColumns,
  type RecordRow,
  type Selection,
} from '../../../../extension/protocol/data.ts';
import { parseQuery } from '../../../../extension/protocol/record-query.ts';
import { normalizeForSearch } from '../../../../extension/protocol/search.ts';
import { isSecretName, mask } from '../../../../extension/protocol/secrets.ts';
import { isObject } from '../../../ember/reflect.ts';
import type { Entry, Field, FieldError } from '../../../ember/store/reader.ts';
import type { Store } from '../../../ember/store/store.ts';
import type { Scope } from '../../runtime/scope.ts';
import { containing } from './matching.ts';
import { briefly, type Copying, plainCopy, textOf, timeOf } from './plain-values.ts';
import { problemOf, RecordSubject } from './record-subject.ts';

/** How many attributes stand for a record in a search across models. */
const summarised = 4;

const unsavedKeys = new WeakMap<Entry, string>();
let unsaved = 0;

/** A record that had no id keeps its first key, so that it stays selected when it is saved. */
export function keyOf(store: Store, entry: Entry): string {
  const id = store.idOf(entry);
  if (id === null && !unsavedKeys.has(entry)) unsavedKeys.set(entry, `new ${++unsaved}`);
  return unsavedKeys.get(entry) ?? `${store.typeOf(entry)}:${id}`;
}

export function columnsOf(store: Store, type: string): Field[] {
  return store
    .fields(type)
    .filter(({ kind }) => kind === 'attribute')
    .slice(0, mostColumns);
}

/** Makes the rows of one answer. */
export function rowMaker(
  { app, values }: Scope,
  store: Store,
  selection: Selection,
): (entry: Entry) => RecordRow {
  const masked = !selection.unmasked;
  const columns = new Map<string, { field: Field; secret: boolean }[]>();
  const terms = selection.type === undefined ? parseQuery(selection.search) : [];
  const sought = terms.flatMap((term) => (term.kind === 'text' ? [containing(term.text)] : []));
  const named = terms.flatMap((term) => (term.kind === 'field' ? [normalizeForSearch(term.field)] : []));

  function shown(value: unknown, secret: boolean): Cell {
    if (secret && value !== null && value !== undefined)
      return { value: { type: 'string', text: mask }, masked: true };
    const time = timeOf(value);
    // A Moment's own preview would be its inner fields.
    if (time !== undefined) return { value: { ...values.preview(new Date(time)), id: undefined } };
    if (!masked || !isObject(value)) return { value: values.preview(value) };
    const copying: Copying = { masked, budget: 30 };
    const copy = plainCopy(value, copying);
    return copying.hid
      ? { value: { ...values.preview(copy), id: undefined }, masked: true }
      : { value: values.preview(value) };
  }

  function cellOf(entry: Entry, field: Field, secret: boolean, errors: FieldError[]): Cell {
    const reading = store.attribute(entry, field);
    const replaced = store.replaced(entry, field);
    return {
      ...(reading ? shown(reading.value, secret) : { value: values.previewPeeked(reading) }),
      was: replaced && (secret ? mask : briefly(replaced.value, masked)),
      problem: problemOf(errors, field),
    };
  }

  /** What the search found comes first, then what has a value. */
  function rank(entry: Entry, field: Field, secret: boolean): number {
    const value = store.attribute(entry, field)?.value;
    if (named.includes(normalizeForSearch(field.name))) return 0;
    if (secret || value === null || value === undefined) return 2;
    return sought.some((part) => part.test(textOf(value, masked))) ? 0 : 1;
  }

  return (entry) => {
    const type = store.typeOf(entry);
    let fields =
      columns.get(type) ??
      columnsOf(store, type).map((field) => ({ field, secret: masked && isSecretName(field.name) }));
    columns.set(type, fields);
    if (selection.type === undefined) {
      fields = fields
        .map((each) => ({ ...each, rank: rank(entry, each.field, each.secret) }))
        .sort((a, b) => a.rank - b.rank)
        .slice(0, summarised);
    }
    const states = store.states(entry);
    const errors = states.includes('invalid') ? store.errors(entry) : [];
    return {
      key: keyOf(store, entry),
      record: values.preview(RecordSubject.of(app, store, entry)),
      type,
      id: store.idOf(entry),
      states,
      cells: fields.map(({ field, secret }) => cellOf(entry, field, secret, errors)),
      names: selection.type === undefined ? fields.map(({ field }) => field.name) : undefined,
    };
  };
}
