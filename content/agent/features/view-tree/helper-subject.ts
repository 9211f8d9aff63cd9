import type { App } from '../../../ember/app.ts';
import type { HelperInstance } from '../../../ember/bindings/helper-details.ts';
import { constantProperty, type Property, type Section, sectionOf, Subject } from '../../../ember/subject.ts';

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
    return `${this.helper.isResource ? 'resource' : 'helper'} ${this.helper.name}`;
  }

  sections(): Section[] {
    const { helper } = this;
    const value: Property = {
      name: 'value',
      kind: 'stored',
      peek: () => helper.value(),
      note: 'as last rendered',
    };
    const given = (helper.arguments() ?? []).map(({ name, expression, value: peeked }): Property => ({
      name,
      kind: 'argument',
      peek: () => peeked,
      note: expression,
    }));
    const state = helper.state();
    return [
      sectionOf(
        'Helper',
        state ? [value, constantProperty('state', state.value, 'what its function returned')] : [value],
      ),
      sectionOf('Arguments', given),
      ...(helper.isResource ? [] : this.app.objects.sections(helper.instance)),
    ];
  }

  override summary(): string | undefined {
    const { helper } = this;
    if (!helper.arguments())
      return 'Several calls in the template could have created this helper, so its arguments are not known.';
    return helper.isResource && !helper.state()
      ? 'This resource keeps its state in a closure, which cannot be read.'
      : undefined;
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
