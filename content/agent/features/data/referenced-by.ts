import { recordFault } from '../../../ember/faults.ts';
import { dataProperty } from '../../../ember/reflect.ts';
import type { Entry, Field } from '../../../ember/store/reader.ts';
import { constantProperty, type Section } from '../../../ember/subject.ts';
import { inSlices, type Job } from '../../runtime/slices.ts';
import { timers } from '../../runtime/timers.ts';
import { RecordSubject } from './record-subject.ts';

interface Reference {
  /** The reference is weak, so that a record that was inspected once does not retain unloaded records. */
  from: WeakRef<Entry>;
  fieldName: string;
}

interface Search {
  found: Reference[];
  total: number;
  /** The time of the next search, or Infinity while one runs. */
  dueTime: number;
}

const maxListed = 1_000;
const retryDelayMs = 5_000;
const searches = new WeakMap<RecordSubject, Search>();

function mayPointAt(field: Field, type: string): boolean {
  if (field.kind === 'attribute') return false;
  return (
    field.type === undefined || field.type === type || Boolean(dataProperty(field.options, 'polymorphic'))
  );
}

// The store indexes only relationships with an inverse, and only in some eras, so every candidate is read.
function* findReferences({ store, entry, model }: RecordSubject, search: Search): Job<void> {
  const startTime = timers.now();
  const found: Reference[] = [];
  let total = 0;
  let steps = 0;
  for (const type of store.types()) {
    const fields = store.size(type) > 0 ? store.fields(type).filter((field) => mayPointAt(field, model)) : [];
    for (const other of fields.length > 0 ? store.entries(type) : []) {
      for (const field of store.isLoaded(other) ? fields : []) {
        const linkage = store.linkage(other, field);
        for (let index = 0; index < linkage.size; index++) {
          if (++steps % 256 === 0) yield;
          if (linkage.at(index).entry !== entry) continue;
          if (total++ < maxListed) found.push({ from: new WeakRef(other), fieldName: field.name });
          break;
        }
      }
      if (++steps % 256 === 0) yield;
    }
  }
  const now = timers.now();
  // The pause limits searching to about a fortieth of the page's time, however large the store is.
  Object.assign(search, { found, total, dueTime: now + 40 * (now - startTime) });
}

/**
 * Lists the records that point at this one. A large store is searched in the background, so a later read has the
 * result.
 */
export function referencedBySection(record: RecordSubject): Section {
  const { app, store } = record;
  const search = searches.get(record) ?? { found: [], total: 0, dueTime: 0 };
  searches.set(record, search);
  if (timers.now() >= search.dueTime) {
    search.dueTime = Infinity;
    inSlices(findReferences(record, search)).catch((error: unknown) => {
      recordFault(error);
      search.dueTime = timers.now() + retryDelayMs;
    });
  }
  const { found, total } = search;
  return {
    title: 'Referenced by',
    folded: total > 10,
    indexed: true,
    size: found.length + (total > found.length ? 1 : 0),
    at(index) {
      const reference = found[index];
      if (!reference) return constantProperty('more', total - found.length);
      const from = reference.from.deref();
      return constantProperty(reference.fieldName, from && RecordSubject.of(app, store, from));
    },
  };
}
