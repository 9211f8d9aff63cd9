import type { RecordState } from '../../../../extension/protocol/data.ts';
import type { App } from '../../../ember/app.ts';
import type { Entry, Field, FieldError, Linkage, Reading } from '../../../ember/store/reader.ts';
import { peekedIn } from '../../../ember/store/nested-value.ts';
import { recordActions, setAttribute } from '../../../ember/store/record-actions.ts';
import { immutableReason, recordPlace, schemaMember } from '../../../ember/store/schema-values.ts';
import { type Schema, uncachedFields } from '../../../ember/store/schemas.ts';
import type { Store } from '../../../ember/store/store.ts';
import {
  type Action,
  constantProperty,
  type Property,
  type Section,
  sectionOf,
  Subject,
} from '../../../ember/subject.ts';
import { watchableAttribute } from '../../../ember/watch/attribute.ts';
import { memberProperty } from './nested-subject.ts';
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

/** A fragment has no id, so it is named after its owner. */
export function entryLabel(store: Store, entry: Entry, id = store.idOf(entry)): string {
  const owner = store.fragments?.ownerOf(entry);
  const type = store.typeOf(entry);
  return owner ? `${type} of ${entryLabel(store, owner.entry)}` : recordLabel(type, id);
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

const subjects = new WeakMap<object, RecordSubject>();

/** A record as the store holds it, whether or not the app has materialised it. */
export class RecordSubject extends Subject {
  private static extraSections: SectionBuilder[] = [];

  readonly type = 'record';

  private constructor(
    readonly app: App,
    readonly store: Store,
    readonly entry: Entry,
    /** The editable copy of an immutable record, if the subject is that copy. */
    readonly copy: object | undefined,
  ) {
    super();
  }

  /** Sets the sections that come between a record's attributes and the members of its class. */
  static setExtraSections(builders: SectionBuilder[]): void {
    RecordSubject.extraSections = builders;
  }

  static of(app: App, store: Store, entry: Entry, copy?: object): RecordSubject {
    let subject = subjects.get(copy ?? entry);
    if (!subject) subjects.set(copy ?? entry, (subject = new RecordSubject(app, store, entry, copy)));
    return subject;
  }

  /** Returns the subject of another record in the same store. */
  readonly recordOf = (entry: Entry): RecordSubject => RecordSubject.of(this.app, this.store, entry);

  get isImmutable(): boolean {
    return !this.copy && this.store.isImmutable(this.model);
  }

  get model(): string {
    return this.store.typeOf(this.entry);
  }

  label(): string {
    return `${entryLabel(this.store, this.entry)}${this.copy ? ' (checked-out copy)' : ''}`;
  }

  linkage(field: Field): Linkage {
    return this.store.readLinkage(this.entry, field, this.copy);
  }

  override summary(): string {
    if (!this.store.isLoaded(this.entry))
      return 'Not in the store: it was unloaded, deleted or never loaded.';
    const descriptions = this.store.states(this.entry).map((state) => stateDescriptions[state]);
    const state = descriptions.join(' ') || 'Saved: it has no unsaved changes.';
    const owner = this.store.fragments?.ownerOf(this.entry);
    if (owner) return `A fragment, in ${owner.name} of ${entryLabel(this.store, owner.entry)}. ${state}`;
    if (this.copy) return `A checked-out copy, which can be edited. ${state}`;
    return this.isImmutable ? `${state} This is the immutable record, which shows only saved values.` : state;
  }

  override existing(): object | undefined {
    return this.store.modelClass(this.model);
  }

  override registration(): { fullName: string } {
    return { fullName: `model:${this.model}` };
  }

  override actions(): Action[] {
    return recordActions(this.app, this.store, this.entry);
  }

  target(): object {
    const { app, store, entry } = this;
    const record = this.copy ?? store.instance(entry);
    if (!record && !store.isLoaded(entry)) throw new Error(`${this.label()} is not in the store.`);
    return record ?? app.run(() => store.materialise(entry));
  }

  private attributeProperty(field: Field, errors: FieldError[]): Property {
    const { app, store, entry, copy } = this;
    const read = (): Reading => store.readAttribute(entry, field, copy);
    const property = memberProperty(
      { name: field.name, read, evaluate: () => this.read(field.name) },
      this.recordOf,
    );
    const previous = store.previousValue(entry, field);
    const change = this.isImmutable
      ? previous && `the checked-out copy has ${shortPreview(store.attribute(entry, field)?.value)}`
      : previous && `was ${shortPreview(previous.value)}`;
    // The editor shows a transformed value, which only an editable record can turn back into a raw one.
    const isTransformed = field.definition && !peekedIn(read());
    const write = isTransformed
      ? field.definition &&
        schemaMember(recordPlace(app, store, entry, copy), field.name, field.definition).write
      : (value: unknown): void => setAttribute(app, store, entry, field, value);
    return {
      ...property,
      write,
      readOnly: write ? undefined : immutableReason,
      watchable: watchableAttribute(app, { store, entry, field, copy, peek: property.peek }),
      note: [property.note, change].filter(Boolean).join(' · ') || undefined,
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

  /** Reads a property as the app does, which creates the record and may run app code. */
  read(name: string): unknown {
    const record = this.target();
    // Ember's `get` probes for properties that a schema record does not have, and such a record then throws.
    return this.store.schema(this.model) ? Reflect.get(record, name) : this.app.objects.get(record, name);
  }

  private schemaSections(schema: Schema): Section[] {
    const place = recordPlace(this.app, this.store, this.entry, this.copy);
    const propertiesOf = (isLocal: boolean): Property[] =>
      uncachedFields(schema)
        .filter(({ kind }) => (kind === '@local') === isLocal)
        .map(({ name, definition }) => ({
          ...memberProperty(schemaMember(place, name, definition), this.recordOf),
          kind: isLocal ? 'tracked' : 'getter',
        }));
    return [sectionOf('Local', propertiesOf(true)), sectionOf('Derived', propertiesOf(false))];
  }

  /** Returns the sections for the class's getters and methods. Evaluating a getter materialises the record. */
  private classSections(shownNames: Set<string>): Section[] {
    const { app, store, entry } = this;
    const schema = store.schema(this.model);
    if (schema) return this.schemaSections(schema);
    const record = store.instance(entry);
    const modelClass = store.modelClass(this.model);
    const sections = record
      ? app.objects.sections(record)
      : modelClass
        ? app.objects.classSections(modelClass)
        : [];
    // Creating the record may replace any value that its class has, so none is known until then.
    const onDemand = (property: Property): Property =>
      record || property.kind === 'method'
        ? property
        : { ...property, peek: () => undefined, evaluate: () => this.read(property.name) };
    return sections.map((section) => {
      const properties = Array.from({ length: section.size }, (_, index) => section.at(index));
      const rest = properties.filter(({ name }) => !shownNames.has(name)).map(onDemand);
      return { ...section, ...sectionOf(section.title, rest, section.folded) };
    });
  }
}
