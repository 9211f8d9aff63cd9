import type { ValueType } from '../../extension/protocol/value.ts';
import type { App } from '../ember/app.ts';
import { contentsOf } from '../ember/objects/contents.ts';
import { instancesOf } from '../ember/objects/owners.ts';
import { lengthOf, type Shape, shapeOf, valueTypeOf } from '../ember/objects/shapes.ts';
import { guarded } from '../ember/patch.ts';
import { type Section, Subject } from '../ember/subject.ts';
import { recogniseData } from './data/recognise.ts';
import { previewText } from './preview.ts';
import { recogniseArguments } from './views/recognise.ts';

/** Knows an object that needs more than a plain look. It is asked for every preview, so it must be cheap. */
type Recogniser = (app: App, object: object) => Subject | undefined;

const recognisers: Recogniser[] = [recogniseData, recogniseArguments];

/** Listing a long array's own keys would list every index. */
const longestListedArray = 1_000;

class ObjectSubject extends Subject {
  readonly type: ValueType;
  readonly #shape: Shape;

  constructor(
    private readonly app: App | undefined,
    private readonly object: object,
  ) {
    super();
    this.#shape = shapeOf(object);
    this.type = valueTypeOf(this.#shape);
  }

  label(): string {
    return previewText(this.app, this.object, this.#shape, (member) => {
      const subject = recognised(this.app, member);
      return subject?.type === 'record' ? subject.label() : undefined;
    });
  }

  sections(): Section[] {
    const { app, object } = this;
    if (!app) return [];
    const contents = [...contentsOf(app, object, this.#shape), ...instancesOf(app, object)];
    if (this.#shape === 'array' && lengthOf(object) > longestListedArray) return contents;
    const properties = app.objects.sections(object);
    // What it holds is what the user came for, unless it is also one of the app's own classes.
    const isBuiltIn = this.#shape !== 'instance' && this.#shape !== 'object' && this.#shape !== 'error';
    return [
      ...contents,
      ...properties.map((section) => (isBuiltIn ? { ...section, folded: true } : section)),
    ];
  }

  override existing(): object {
    return this.object;
  }

  target(): object {
    return this.object;
  }
}

function recognised(app: App | undefined, object: object): Subject | undefined {
  if (Subject.is(object)) return object;
  for (const recognise of recognisers) {
    const subject = app && guarded(() => recognise(app, object));
    if (subject) return subject;
  }
  return undefined;
}

/** Throws on an object that cannot be looked at, such as a revoked Proxy. */
export function subjectOf(app: App | undefined, object: object): Subject {
  return recognised(app, object) ?? new ObjectSubject(app, object);
}
