import { dataProperty } from '../../../ember/reflect.ts';
import type { Entry, Field } from '../../../ember/store/reader.ts';
import { constantProperty, type Section } from '../../../ember/subject.ts';
import { inSlices, type Job } from '../../runtime/slices.ts';
import { timers } from '../../runtime/timers.ts';
import { RecordSubject } from './record-subject.ts';

interface Reference {
  /** Weak, so that a record that was inspected once keeps no unloaded one alive. */
  from: WeakRef<Entry>;
  through: string;
}

interface Search {
  found: Reference[];
  total: number;
  /** When to search again, or Infinity while it runs. */
  due: number;
}

const mostListed = 1_000;
const searches = new WeakMap<RecordSubject, Search>();

function mayPointAt(field: Field, type: string): boolean {
  if (field.kind === 'attribute') return false;
  return (
    field.type === undefined || field.type === type || Boolean(dataProperty(field.options, 'polymorphic'))
  );
}

// The store indexes only relationships with an inverse, and only in some eras, so every candidate is read.
function* findReferences({ store, entry, model }: RecordSubject, search: Search): Job<void> {
  const started = timers.now();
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
          if (total++ < mostListed) found.push({ from: new WeakRef(other), through: field.name });
          break;
        }
      }
      if (++steps % 256 === 0) yield;
    }
  }
  const now = timers.now();
  // However large the store is, this takes about a fortieth of the page's time.
  Object.assign(search, { found, total, due: now + 40 * (now - started) });
}

/** The records that point at this one. A large store is searched in the background, and shows on a later read. */
export function referencesSection(record: RecordSubject): Section {
  const { app, store } = record;
  const search = searches.get(record) ?? { found: [], total: 0, due: 0 };
  searches.set(record, search);
  if (timers.now() >= search.due) {
    search.due = Infinity;
    inSlices(findReferences(record, search)).catch(() => (search.due = timers.now() + 5_000));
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
      return constantProperty(reference.through, from && RecordSubject.of(app, store, from));
    },
  };
}
