import type { RecordState } from '../../../../extension/protocol/data.ts';
import type { App } from '../../../ember/app.ts';
import type { Entry, Field, FieldError } from '../../../ember/store/reader.ts';
import { recordActions, setAttribute } from '../../../ember/store/record-actions.ts';
import { derivedFields } from '../../../ember/store/schemas.ts';
import type { Store } from '../../../ember/store/store.ts';
import {
  type Action,
  constantProperty,
  type Property,
  type Section,
  sectionOf,
  Subject,
} from '../../../ember/subject.ts';
import { changesSection, originSection } from '../requests/record-sections.ts';
import { briefly } from './plain-values.ts';
import { referencesSection } from './references.ts';
import { relationshipProperty } from './relationships.ts';

/** Sections that follow a record's relationships. Each is asked on every read, so it must be cheap. */
const extraSections: ((record: RecordSubject) => Section | undefined)[] = [
  referencesSection,
  originSection,
  changesSection,
];

const stateWords: Record<RecordState, string> = {
  new: 'New: it has never been saved.',
  modified: 'Modified: it has unsaved changes.',
  deleted: 'Deleted here, but not yet on the server.',
  saving: 'Saving: the server has not answered yet.',
  invalid: 'Invalid: it has validation errors.',
};

export function recordLabel(type: string, id: string | null): string {
  return `${type} ${id ?? '(new)'}`;
}

export function problemOf(errors: FieldError[], field: Field): string | undefined {
  const messages = errors.filter((error) => isAbout(error, field)).map(({ message }) => message);
  return messages.length > 0 ? messages.join('; ') : undefined;
}

/** A server may spell the field `release-year` or `release_year`. */
function isAbout(error: FieldError, field: Field): boolean {
  const bare = (name: string): string => name.replace(/[-_]/g, '').toLowerCase();
  return bare(error.field) === bare(field.name) || error.field === field.key;
}

const subjects = new WeakMap<Entry, RecordSubject>();

/** A record as the store holds it, whether or not the app has materialised it. */
export class RecordSubject extends Subject {
  readonly type = 'record';

  private constructor(
    readonly app: App,
    readonly store: Store,
    readonly entry: Entry,
  ) {
    super();
  }

  static of(app: App, store: Store, entry: Entry): RecordSubject {
    let subject = subjects.get(entry);
    if (!subject) subjects.set(entry, (subject = new RecordSubject(app, store, entry)));
    return subject;
  }

  get model(): string {
    return this.store.typeOf(this.entry);
  }

  label(): string {
    return recordLabel(this.model, this.store.idOf(this.entry));
  }

  override summary(): string {
    if (!this.store.isLoaded(this.entry))
      return 'Not in the store: it was unloaded, deleted or never loaded.';
    const words = this.store.states(this.entry).map((state) => stateWords[state]);
    return words.join(' ') || 'Saved: it has no unsaved changes.';
  }

  override existing(): object | undefined {
    return this.store.modelClass(this.model);
  }

  override actions(): Action[] {
    return recordActions(this.app, this.store, this.entry);
  }

  target(): object {
    const { app, store, entry } = this;
    const record = store.instance(entry);
    if (!record && !store.isLoaded(entry)) throw new Error(`${this.label()} is not in the store.`);
    return record ?? app.run(() => store.materialise(entry));
  }

  attributeProperty(field: Field, errors: FieldError[] = []): Property {
    const { app, store, entry } = this;
    const replaced = store.replaced(entry, field);
    return {
      name: field.name,
      kind: 'attribute',
      peek: () => store.attribute(entry, field),
      evaluate: store.attribute(entry, field) ? undefined : () => this.read(field.name),
      write: (value) => setAttribute(app, store, entry, field, value),
      note: replaced && `was ${briefly(replaced.value)}`,
      problem: problemOf(errors, field),
    };
  }

  sections(): Section[] {
    const { store, entry } = this;
    const fields = store.fields(this.model);
    const errors = store.errors(entry);
    const attributes = fields.filter(({ kind }) => kind === 'attribute');
    const relationships = fields.filter(({ kind }) => kind !== 'attribute');
    const otherErrors = errors.filter((error) => !fields.some((field) => isAbout(error, field)));
    const loaded = store.isLoaded(entry);
    return [
      sectionOf(
        'Errors',
        otherErrors.map(({ field, message }) => constantProperty(field, message)),
      ),
      sectionOf('Attributes', [
        constantProperty('id', store.idOf(entry)),
        ...(loaded ? attributes.map((field) => this.attributeProperty(field, errors)) : []),
      ]),
      sectionOf(
        'Relationships',
        loaded
          ? relationships.map((field) => relationshipProperty(this, field, problemOf(errors, field)))
          : [],
      ),
      ...extraSections.flatMap((section) => section(this) ?? []),
      ...this.classSections(new Set(['id', ...fields.map(({ name }) => name)])),
    ].filter(({ size }) => size > 0);
  }

  private read(name: string): unknown {
    const record = this.target();
    // Ember's `get` asks a schema's record about names that it does not have, which throws.
    return this.store.schema(this.model) ? Reflect.get(record, name) : this.app.objects.get(record, name);
  }

  /** The getters and methods. Evaluating one materialises the record. */
  private classSections(shown: Set<string>): Section[] {
    const { app, store, entry } = this;
    const schema = store.schema(this.model);
    if (schema) {
      const getter = (name: string): Property => ({
        name,
        kind: 'getter',
        peek: () => undefined,
        evaluate: () => this.read(name),
      });
      return [sectionOf('Derived', derivedFields(schema).map(getter))];
    }
    const record = store.instance(entry);
    const modelClass = store.modelClass(this.model);
    const sections = record
      ? app.objects.sections(record)
      : modelClass
        ? app.objects.classSections(modelClass)
        : [];
    const onDemand = (property: Property): Property =>
      record || property.kind === 'method'
        ? property
        : { ...property, evaluate: () => this.read(property.name) };
    return sections.map((section) => {
      const properties = Array.from({ length: section.size }, (_, index) => section.at(index));
      const rest = properties.filter(({ name }) => !shown.has(name)).map(onDemand);
      return { ...section, ...sectionOf(section.title, rest, section.folded) };
    });
  }
}
