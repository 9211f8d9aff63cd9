import type { App } from '../../../ember/app.ts';
import type { HelperInstance } from '../../../ember/bindings/helper-instances.ts';
import { type Property, type Section, sectionOf, Subject } from '../../../ember/subject.ts';

/** Shows a class helper or a resource: its value, its arguments, and then its instance. */
class HelperSubject extends Subject {
  readonly type = 'instance';

  constructor(
    private readonly app: App,
    public helper: HelperInstance,
  ) {
    super();
  }

  label(): string {
    return `helper ${this.helper.name}`;
  }

  sections(): Section[] {
    const { helper } = this;
    const value: Property = {
      name: 'value',
      kind: 'stored',
      peek: () => helper.value(),
      note: 'as last rendered',
    };
    const given = (helper.arguments() ?? []).map(
      ({ name, expression, isLiteral, value: argument }): Property => ({
        name,
        kind: 'argument',
        peek: () => argument,
        note: isLiteral ? undefined : expression,
      }),
    );
    const state = helper.state();
    return [
      sectionOf('Helper', [value, ...(state ?? [])]),
      sectionOf('Arguments', given),
      ...(state ? [] : this.app.objects.sections(helper.instance)),
    ];
  }

  override summary(): string | undefined {
    if (this.helper.arguments()) return undefined;
    return 'Several calls in the template could have created this helper, so its arguments are not known.';
  }

  override existing(): object {
    return this.helper.instance;
  }

  target(): object {
    return this.helper.instance;
  }
}

const subjects = new WeakMap<object, HelperSubject>();

export function subjectOfHelper(app: App, helper: HelperInstance): Subject {
  const subject = subjects.get(helper.instance) ?? new HelperSubject(app, helper);
  subject.helper = helper;
  subjects.set(helper.instance, subject);
  return subject;
}
