import type { App } from '../app.ts';
import type { Container } from '../container.ts';
import { isObject } from '../reflect.ts';
import { type Action, constantProperty, type Section, sectionOf, Subject } from '../subject.ts';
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
    return this.container.instance(this.fullName);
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
    return instance ? this.app.objects.nameOf(instance) : `${this.fullName} (not created)`;
  }

  override summary(): string | undefined {
    if (this.instance()) return undefined;
    const { origin, spelling } = this.definition();
    if (origin === 'none')
      return `Not created yet. The app has no ${spelling}, so Ember will generate it from this class.`;
    return this.factory()
      ? `Not created yet. This is its class, ${spelling}.`
      : `Not created yet, and the app has not loaded its class, ${spelling}.`;
  }

  sections(): Section[] {
    const instance = this.instance();
    if (instance) return this.app.objects.sections(instance);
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

  override actions(): Action[] {
    if (this.instance()) return [];
    const create = { label: 'Create', disabled: this.creation?.disabled, run: () => void this.create() };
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
  const byName = subjects.get(container.raw) ?? new Map<string, UncreatedInstance>();
  const subject = byName.get(fullName) ?? new UncreatedInstance(app, container, fullName);
  subjects.set(container.raw, byName.set(fullName, subject));
  subject.creation = creation ?? subject.creation;
  return subject;
}
