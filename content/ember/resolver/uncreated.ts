import type { App } from '../app.ts';
import type { Container } from '../container.ts';
import { descriptorOf, isObject } from '../reflect.ts';
import { isCreatedPerLookup, isPlainValue } from '../registry/options.ts';
import {
  type Action,
  constantProperty,
  type PeekResult,
  type Section,
  sectionOf,
  Subject,
} from '../subject.ts';
import { splitName } from './naming.ts';
import { type Definition, readResolver } from './resolver.ts';

/** Creates a singleton for which a plain lookup is not enough. */
export interface Creation {
  run(): unknown;
  /** The reason why it cannot be created from the inspector. */
  disabled?: string;
}

/** Shows a route, controller or service that does not exist yet. Once it exists, this shows the instance. */
class UncreatedInstance extends Subject {
  readonly type = 'instance';
  creation: Creation | undefined;

  constructor(
    private readonly app: App,
    private readonly container: Container,
    private readonly fullName: string,
  ) {
    super();
  }

  private instance(): object | undefined {
    return [this.container.instance(this.fullName), this.plainValue()?.value].find(isObject);
  }

  /** What the app uses as it is: a value with `instantiate: false`, or a primitive. */
  private plainValue(): PeekResult {
    const value = this.definition().value();
    if (value === undefined) return undefined;
    return !isObject(value) || isPlainValue(this.container, this.fullName) ? { value } : undefined;
  }

  /** The reason why the container will never hold an instance. */
  private whyNoSingleton(): string | undefined {
    if (isCreatedPerLookup(this.container, this.fullName))
      return 'Each lookup creates a new instance, and the container keeps none.';
    const factory = this.factory();
    return isObject(factory) && !descriptorOf(factory, 'create') && !this.creation
      ? 'It has no create method, so the container cannot instantiate it.'
      : undefined;
  }

  private definition(): Definition {
    return readResolver(this.container).find(this.fullName);
  }

  /** The app's class, or the one that Ember would extend to generate it. */
  private factory(): unknown {
    const { origin, value } = this.definition();
    if (origin !== 'none') return value();
    return readResolver(this.container)
      .find(`${splitName(this.fullName)[0]}:basic`)
      .value();
  }

  private create(): unknown {
    return this.app.run(() => (this.creation ? this.creation.run() : this.container.lookup(this.fullName)));
  }

  label(): string {
    const instance = this.instance();
    if (instance) return this.app.objects.nameOf(instance);
    return this.plainValue() || this.whyNoSingleton() ? this.fullName : `${this.fullName} (not created)`;
  }

  override summary(): string | undefined {
    if (this.instance() || this.plainValue()) return undefined;
    const { origin, spelling } = this.definition();
    const reason = this.whyNoSingleton();
    if (reason) return `This is the class. ${reason}`;
    if (origin === 'none')
      return `Not created yet. The app has no ${spelling}, so Ember will generate it from this class.`;
    return this.factory()
      ? `Not created yet. This is its class, ${spelling}.`
      : `Not created yet, and the app has not loaded its class, ${spelling}.`;
  }

  sections(): Section[] {
    const instance = this.instance();
    if (instance) return this.app.objects.sections(instance);
    const primitive = this.plainValue();
    if (primitive) return [sectionOf('Value', [constantProperty('value', primitive.value)])];
    const factory = this.factory();
    if (isObject(factory)) return this.app.objects.classSections(factory);
    const { spelling, source } = this.definition();
    const text = source();
    return [
      sectionOf('Module', [
        constantProperty('name', spelling),
        ...(text ? [constantProperty('source', text)] : []),
      ]),
    ];
  }

  override existing(): object | undefined {
    return [this.instance(), this.definition().value()].find(isObject);
  }

  override registration(): { fullName: string; container: Container } {
    return { fullName: this.fullName, container: this.container };
  }

  override actions(): Action[] {
    if (this.instance() || this.plainValue()) return [];
    const disabled = this.creation?.disabled ?? this.whyNoSingleton();
    const create = { label: 'Create', disabled, run: () => void this.create() };
    return this.factory()
      ? [create]
      : [create, { label: 'Load class', run: () => this.container.load(this.fullName) }];
  }

  target(): unknown {
    if (!this.instance() && !this.factory()) this.container.load(this.fullName);
    return this.instance() ?? this.factory();
  }
}

const subjects = new WeakMap<object, Map<string, UncreatedInstance>>();

/** Returns what the inspector opens for a name: the singleton, or else its class with an action to create it. */
export function instanceOrClass(app: App, container: Container, name: string, creation?: Creation): object {
  const fullName = readResolver(container).normalize(name);
  const instance = container.instance(fullName);
  if (instance) return instance;
  const value = isPlainValue(container, fullName) && readResolver(container).find(fullName).value();
  if (isObject(value)) return value;
  const byName = subjects.get(container.raw) ?? new Map<string, UncreatedInstance>();
  const subject = byName.get(fullName) ?? new UncreatedInstance(app, container, fullName);
  subjects.set(container.raw, byName.set(fullName, subject));
  subject.creation = creation ?? subject.creation;
  return subject;
}
