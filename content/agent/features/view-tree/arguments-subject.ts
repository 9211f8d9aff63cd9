import type { App } from '../../../ember/app.ts';
import { argumentsInProxy } from '../../../ember/render/index.ts';
import { type Property, type Section, sectionOf, Subject } from '../../../ember/subject.ts';

/** Shows a Glimmer component's `args` without triggering its Proxy, which would evaluate each argument. */
class ArgumentsSubject extends Subject {
  readonly type = 'object';

  constructor(
    private readonly args: object,
    private readonly properties: Property[],
  ) {
    super();
  }

  label(): string {
    return `{${this.properties.map(({ name }) => name).join(', ')}}`;
  }

  sections(): Section[] {
    return [sectionOf('Arguments', this.properties)];
  }

  target(): object {
    return this.args;
  }
}

const subjects = new WeakMap<object, Subject>();

export function recogniseArguments(_app: App, object: object): Subject | undefined {
  const properties = subjects.has(object) ? undefined : argumentsInProxy(object);
  if (properties) subjects.set(object, new ArgumentsSubject(object, properties));
  return subjects.get(object);
}
