import type { App } from '../../../ember/app.ts';
import { dataProperty } from '../../../ember/reflect.ts';
import type { Field, FieldError, Linkage, Member } from '../../../ember/store/reader.ts';
import { loadMemberAction, loadRelationshipAction } from '../../../ember/store/record-actions.ts';
import type { Store } from '../../../ember/store/store.ts';
import {
  type Action,
  constantProperty,
  type Property,
  type Section,
  sectionOf,
  Subject,
} from '../../../ember/subject.ts';
import { cachedChild } from './cached-child.ts';
import { errorMessageFor, recordLabel, RecordSubject } from './record-subject.ts';

type Members = Pick<Linkage, 'size' | 'at'>;

const maxPreviewedMembers = 3;
/**
 * Only this many members are checked for the relationship's "not loaded" note. Each member's own row is always
 * checked.
 */
const maxCheckedMembers = 2_000;

function isLoaded(store: Store, { entry }: Member): boolean {
  return entry !== undefined && store.isLoaded(entry);
}

/** A record of which the store has only the id. Once it is loaded, this shows the record. */
class UnloadedRecordSubject extends Subject {
  readonly type = 'record';

  constructor(
    private readonly app: App,
    private readonly store: Store,
    private readonly member: Member,
  ) {
    super();
  }

  private loadedRecord(): RecordSubject | undefined {
    const { type, id } = this.member;
    const entry = id === null ? undefined : this.store.find(type, id);
    return entry && this.store.isLoaded(entry) ? RecordSubject.of(this.app, this.store, entry) : undefined;
  }

  label(): string {
    return recordLabel(this.member.type, this.member.id);
  }

  override summary(): string {
    const { disabled = '' } = loadMemberAction(this.app, this.store, this.member);
    return (
      this.loadedRecord()?.summary() ??
      `This record is not loaded: the store has only its id. ${disabled}`.trim()
    );
  }

  sections(): Section[] {
    return (
      this.loadedRecord()?.sections() ?? [sectionOf('Attributes', [constantProperty('id', this.member.id)])]
    );
  }

  override actions(): Action[] {
    const load = loadMemberAction(this.app, this.store, this.member);
    return this.loadedRecord()?.actions() ?? (this.member.id === null ? [] : [load]);
  }

  target(): object {
    const record = this.loadedRecord();
    if (!record) throw new Error(`${this.label()} is not loaded.`);
    return record.target();
  }
}

function memberSubject(app: App, store: Store, parent: object, member: Member): Subject {
  const { type, id, entry } = member;
  if (entry && store.isLoaded(entry)) return RecordSubject.of(app, store, entry);
  return cachedChild(
    parent,
    `${type}:${id}`,
    () => new UnloadedRecordSubject(app, store, { type, id, entry: undefined }),
  );
}

export function membersLabel({ size, at }: Members): string {
  const labels = Array.from({ length: Math.min(size, maxPreviewedMembers) }, (_, index) =>
    recordLabel(at(index).type, at(index).id),
  );
  return `(${size}) [${[...labels, ...(size > labels.length ? ['…'] : [])].join(', ')}]`;
}

export function membersSection(app: App, store: Store, parent: object, members: Members): Section {
  return {
    title: 'Records',
    size: members.size,
    indexed: true,
    at(index) {
      const member = members.at(index);
      const note = isLoaded(store, member) ? undefined : 'not loaded';
      return constantProperty(String(index), memberSubject(app, store, parent, member), note);
    },
  };
}

function notLoadedNote(store: Store, linkage: Linkage): string | undefined {
  if (!linkage.known) return linkage.link === undefined ? undefined : 'not loaded';
  const checked = Math.min(linkage.size, maxCheckedMembers);
  let missing = 0;
  for (let index = 0; index < checked; index++) if (!isLoaded(store, linkage.at(index))) missing++;
  if (missing === 0) return undefined;
  if (missing === linkage.size) return 'not loaded';
  return checked === linkage.size ? `${missing} not loaded` : 'some not loaded';
}

function describeRelationship({ store, model }: RecordSubject, field: Field): string {
  const inverse = store.inverseOf(model, field);
  const polymorphic = dataProperty(field.options, 'polymorphic') ? ' polymorphic' : '';
  const kind =
    `${field.kind === 'hasMany' ? 'has many' : 'belongs to'}${polymorphic} ${field.type ?? ''}`.trim();
  return inverse ? `${kind}, inverse ${inverse}` : kind;
}

/** A has-many, or a belongs-to of which the store has only a link. */
class RelationshipSubject extends Subject {
  readonly type = 'array';

  constructor(
    private readonly owner: RecordSubject,
    private readonly field: Field,
  ) {
    super();
  }

  private linkage(): Linkage {
    return this.owner.linkage(this.field);
  }

  label(): string {
    const linkage = this.linkage();
    return !linkage.known && linkage.link !== undefined ? linkage.link : membersLabel(linkage);
  }

  override summary(): string {
    const missing = notLoadedNote(this.owner.store, this.linkage());
    const sentence = `${this.owner.label()} ${describeRelationship(this.owner, this.field)}${missing ? `: ${missing}` : ''}.`;
    return `${sentence} ${this.actions()[0]?.disabled ?? ''}`.trim();
  }

  sections(): Section[] {
    return [membersSection(this.owner.app, this.owner.store, this, this.linkage())];
  }

  override actions(): Action[] {
    const { app, store, entry } = this.owner;
    return notLoadedNote(store, this.linkage())
      ? [loadRelationshipAction(app, store, entry, this.field)]
      : [];
  }

  /** Returns only the loaded records, because reading the app's own array would fetch the others. */
  target(): object[] {
    const { app, store } = this.owner;
    const linkage = this.linkage();
    return Array.from({ length: linkage.size }, (_, index) => linkage.at(index).entry).flatMap((entry) =>
      entry && store.isLoaded(entry) ? [RecordSubject.of(app, store, entry).target()] : [],
    );
  }
}

function relationshipProperty(owner: RecordSubject, field: Field, problem: string | undefined): Property {
  const { app, store } = owner;
  const linkage = owner.linkage(field);
  function value(): Subject | null {
    if (field.kind === 'hasMany' || (!linkage.known && linkage.link !== undefined)) {
      return cachedChild(owner, field.name, () => new RelationshipSubject(owner, field));
    }
    return linkage.size > 0 ? memberSubject(app, store, owner, linkage.at(0)) : null;
  }
  return {
    name: field.name,
    kind: 'relationship',
    peek: () => ({ value: value() }),
    note: [notLoadedNote(store, linkage), describeRelationship(owner, field)].filter(Boolean).join(' · '),
    problem,
  };
}

export function relationshipsSection(record: RecordSubject, errors: FieldError[]): Section | undefined {
  const { store, entry, model } = record;
  if (!store.isLoaded(entry)) return undefined;
  const properties = store
    .fields(model)
    .filter(({ kind }) => kind !== 'attribute')
    .map((field) => relationshipProperty(record, field, errorMessageFor(errors, field)));
  return sectionOf('Relationships', properties);
}
