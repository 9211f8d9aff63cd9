import type { ValueType } from '../../../../extension/protocol/value.ts';
import type { App } from '../../../ember/app.ts';
import { NestedValue } from '../../../ember/store/nested-value.ts';
import { promisedContent, readRecordArray, type RecordArray } from '../../../ember/store/record-arrays.ts';
import { readSchemaProxy } from '../../../ember/store/schema-proxies.ts';
import { readStores, type Store } from '../../../ember/store/store.ts';
import { type Action, type Section, Subject } from '../../../ember/subject.ts';
import { NestedSubject } from './nested-subject.ts';
import { isMoment, timeOf } from './plain-values.ts';
import { RecordSubject } from './record-subject.ts';
import { membersLabel, membersSection } from './relationships.ts';

class RecordArraySubject extends Subject {
  readonly type = 'array';

  constructor(
    private readonly app: App,
    private readonly object: object,
    private readonly array: RecordArray,
  ) {
    super();
  }

  label(): string {
    return membersLabel(this.array.read());
  }

  override memberCount(): number {
    return this.array.read().size;
  }

  sections(): Section[] {
    return [membersSection(this.app, this.array.store, this, this.array.read())];
  }

  target(): object {
    return this.object;
  }
}

/** A promise proxy is shown as its current content, but `$E` is set to the proxy itself. */
class PromiseProxySubject extends Subject {
  readonly type: ValueType;

  constructor(
    private readonly app: App,
    private readonly proxy: object,
    initialContent: Subject,
  ) {
    super();
    this.type = initialContent.type;
  }

  private content(): Subject | undefined {
    const content = promisedContent(this.app, this.proxy);
    return content && recogniseRecords(this.app, content);
  }

  label(): string {
    return this.content()?.label() ?? 'empty promise proxy';
  }

  override summary(): string {
    return `Behind a promise proxy. ${this.content()?.summary() ?? ''}`.trim();
  }

  sections(): Section[] {
    return this.content()?.sections() ?? [];
  }

  override actions(): Action[] {
    return this.content()?.actions() ?? [];
  }

  target(): object {
    return this.proxy;
  }
}

/** Many older apps keep dates as Moments, whose class has no name in a minified build. */
class MomentSubject extends Subject {
  readonly type = 'instance';

  constructor(
    private readonly app: App,
    private readonly moment: object,
  ) {
    super();
  }

  label(): string {
    return `Moment ${new Date(timeOf(this.moment) ?? Number.NaN).toJSON() ?? 'invalid'}`;
  }

  sections(): Section[] {
    return this.app.objects.sections(this.moment);
  }

  target(): object {
    return this.moment;
  }
}

const subjects = new WeakMap<object, Subject>();

function recogniseNested(app: App, stores: Store[], object: object): Subject | undefined {
  for (const store of stores) {
    const nested = store.fragments?.listOf(object) ?? readSchemaProxy(app, store, object);
    if (NestedValue.is(nested))
      return NestedSubject.of(nested, (entry) => RecordSubject.of(app, store, entry));
  }
  return undefined;
}

function recogniseRecords(app: App, object: object): Subject | undefined {
  const stores = readStores(app);
  if (stores.length === 0) return undefined;
  for (const store of stores) {
    const entry = store.entryOf(object);
    // An entry that is not the record, such as an identifier, is more useful when shown as the plain object that it
    // is.
    if (!entry) continue;
    if (store.instance(entry) === object) return RecordSubject.of(app, store, entry);
    if (entry === object) return undefined;
    // A checked-out copy has the identifier of its original.
    return RecordSubject.of(app, store, entry, store.isImmutable(store.typeOf(entry)) ? object : undefined);
  }
  const nested = recogniseNested(app, stores, object);
  if (nested) return nested;
  const array = subjects.has(object) ? undefined : readRecordArray(app, stores, object);
  if (array) subjects.set(object, new RecordArraySubject(app, object, array));
  return subjects.get(object);
}

/** Recognises records, the values nested in them, record arrays, many-arrays, promise proxies that hold any of these, and Moments. */
export function recogniseData(app: App, object: object): Subject | undefined {
  const subject = recogniseRecords(app, object);
  if (subject) return subject;
  if (isMoment(object)) return new MomentSubject(app, object);
  if (readStores(app).length === 0) return undefined;
  const content = promisedContent(app, object);
  const contentSubject = content && recogniseRecords(app, content);
  if (contentSubject) subjects.set(object, new PromiseProxySubject(app, object, contentSubject));
  return subjects.get(object);
}
