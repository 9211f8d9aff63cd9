import type { ValueType } from '../../../extension/protocol/value.ts';
import type { AddonView } from '../../ember/addons/addon.ts';
import type { App } from '../../ember/app.ts';
import { type PeekResult, type Section, Subject } from '../../ember/subject.ts';
import { fieldsText, type LabelOf } from './preview.ts';

/** Returns the subject of an object that a feature or an addon's reader understands. */
export type Recognise = (object: object) => Subject | undefined;

/** Names a member in another object's preview. It never previews the member's own fields, which could lead back. */
export function memberLabels(recognise: Recognise): LabelOf {
  return (member) => {
    const subject = recognise(member);
    if (subject instanceof AddonSubject) return subject.view.label();
    if (subject?.memberCount) return `Array(${subject.memberCount()})`;
    return subject?.type === 'record' ? subject.label() : undefined;
  };
}

function peekInSections(sections: Section[], key: string): PeekResult {
  for (const section of sections.filter(({ indexed, folded }) => !indexed && !folded)) {
    for (let index = 0; index < section.size; index++) {
      const property = section.at(index);
      if (property.name === key && property.kind === 'attribute') return property.peek();
    }
  }
  return undefined;
}

/** Shows an object as its addon's reader describes it, and then its ordinary properties. */
export class AddonSubject extends Subject {
  readonly type: ValueType;

  constructor(
    private readonly app: App,
    private readonly object: object,
    readonly view: AddonView,
    private readonly recognise: Recognise,
  ) {
    super();
    this.type = view.type ?? 'instance';
  }

  label(): string {
    const { app, object, view } = this;
    if (!view.previewKeys) return view.label();
    return `${view.label()} ${fieldsText(app, object, view.previewKeys(), memberLabels(this.recognise))}`;
  }

  override summary(): string | undefined {
    return this.view.summary?.();
  }

  sections(): Section[] {
    const { app, view, recognise } = this;
    const peek = (object: object, key: string): PeekResult =>
      app.objects.peek(object, key) ?? peekInSections(recognise(object)?.sections() ?? [], key);
    const { of, folded } = view.properties ?? {};
    const properties = of ? app.objects.sections(of) : [];
    return [
      ...view.sections(peek),
      ...properties.map((section) => (folded ? { ...section, folded } : section)),
    ];
  }

  override existing(): object | undefined {
    return this.view.properties?.of;
  }

  target(): object {
    return this.object;
  }
}
