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
import { shortPreview } from './plain-values.ts';

/** Builds one section of a record in the inspector. It is called on every read, so it must be cheap. */
type SectionBuilder = (record: RecordSubject, errors: FieldError[]) => Section | undefined;

const stateDescriptions: Record<RecordState, string> = {
  new: 'New: it has never been saved.',
  modified: 'Modified: it has unsaved changes.',
  deleted: 'Deleted here, but not yet on the server.',
  saving: 'Saving: the server has not answered yet.',
  invalid: 'Invalid: it has validation errors.',
};

export function recordLabel(type: string, id: string | null): string {
  return `${type} ${id ?? '(new)'}`;
}

export function errorMessageFor(errors: FieldError[], field: Field): string | undefined {
  const messages = errors.filter((error) => isErrorFor(error, field)).map(({ message }) => message);
  return messages.length > 0 ? messages.join('; ') : undefined;
}

/** A server may spell the field `release-year` or `release_year`. */
function isErrorFor(error: FieldError, field: Field): boolean {
  const normalize = (name: string): string => name.replace(/[-_]/g, '').toLowerCase();
  return normalize(error.field) === normalize(field.name) || error.field === field.key;
}

const subjects = new WeakMap<Entry, RecordSubject>();

/** A record as the store holds it, whether or not the app has materialised it. */
export class RecordSubject extends Subject {
  private static extraSections: SectionBuilder[] = [];

  readonly type = 'record';

  private constructor(
    readonly app: App,
    readonly store: Store,
    readonly entry: Entry,
  ) {
    super();
  }

  /** Sets the sections that come between a record's attributes and the members of its class. */
  static setExtraSections(builders: SectionBuilder[]): void {
    RecordSubject.extraSections = builders;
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
    const descriptions = this.store.states(this.entry).map((state) => stateDescriptions[state]);
    return descriptions.join(' ') || 'Saved: it has no unsaved changes.';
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
    const previous = store.previousValue(entry, field);
    return {
      name: field.name,
      kind: 'attribute',
      peek: () => store.attribute(entry, field),
      evaluate: store.attribute(entry, field) ? undefined : () => this.read(field.name),
      write: (value) => setAttribute(app, store, entry, field, value),
      note: previous && `was ${shortPreview(previous.value)}`,
      problem: errorMessageFor(errors, field),
    };
  }

  sections(): Section[] {
    const { store, entry } = this;
    const fields = store.fields(this.model);
    const errors = store.errors(entry);
    const attributes = fields.filter(({ kind }) => kind === 'attribute');
    const otherErrors = errors.filter((error) => !fields.some((field) => isErrorFor(error, field)));
    const isLoaded = store.isLoaded(entry);
    return [
      sectionOf(
        'Errors',
        otherErrors.map(({ field, message }) => constantProperty(field, message)),
      ),
      sectionOf('Attributes', [
        constantProperty('id', store.idOf(entry)),
        ...(isLoaded ? attributes.map((field) => this.attributeProperty(field, errors)) : []),
      ]),
      ...RecordSubject.extraSections.flatMap((build) => build(this, errors) ?? []),
      ...this.classSections(new Set(['id', ...fields.map(({ name }) => name)])),
    ].filter(({ size }) => size > 0);
  }

  private read(name: string): unknown {
    const record = this.target();
    // Ember's `get` probes for properties that a schema record does not have, and such a record then throws.
    return this.store.schema(this.model) ? Reflect.get(record, name) : this.app.objects.get(record, name);
  }

  /** Returns the sections for the class's getters and methods. Evaluating a getter materialises the record. */
  private classSections(shownNames: Set<string>): Section[] {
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
      const rest = properties.filter(({ name }) => !shownNames.has(name)).map(onDemand);
      return { ...section, ...sectionOf(section.title, rest, section.folded) };
    });
  }
}
