import type { ValueType } from '../../../extension/protocol/value.ts';
import { addonViewOf } from '../../ember/addons/index.ts';
import type { App } from '../../ember/app.ts';
import { contentsOf } from '../../ember/objects/contents.ts';
import { instancesOf } from '../../ember/objects/owners.ts';
import { lengthOf, type Shape, shapeOf, valueTypeOf } from '../../ember/objects/shapes.ts';
import { catchFault, tryRead } from '../../ember/faults.ts';
import { type Section, Subject } from '../../ember/subject.ts';
import { AddonSubject, memberLabels, type Recognise } from './addon-subject.ts';
import { previewText } from './preview.ts';

/** Returns a subject for an object that a feature understands. It runs for every preview, so it must be cheap. */
export type Recogniser = (app: App, object: object) => Subject | undefined;

/** A longer array shows only its items, because finding its other properties would list every index. */
const maxArrayLengthWithProperties = 1_000;

/** A revoked Proxy throws on almost every operation. `Array.isArray` finds that out without running a live Proxy's traps. */
function isRevokedProxy(object: object): boolean {
  return tryRead(() => Array.isArray(object)) === undefined;
}

class ObjectSubject extends Subject {
  readonly type: ValueType;
  readonly #shape: Shape;

  constructor(
    private readonly app: App | undefined,
    private readonly object: object,
    private readonly recognise: Recognise,
  ) {
    super();
    this.#shape = shapeOf(object);
    this.type = valueTypeOf(this.#shape);
  }

  label(): string {
    return previewText(this.app, this.object, this.#shape, memberLabels(this.recognise));
  }

  sections(): Section[] {
    const { app, object } = this;
    if (!app) return [];
    const contents = [...contentsOf(app, object, this.#shape), ...instancesOf(app, object)];
    if (this.#shape === 'array' && lengthOf(object) > maxArrayLengthWithProperties) return contents;
    const properties = app.objects.sections(object);
    // The user opens a built-in such as a Map to see its contents, so its properties start collapsed.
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

/** The returned function throws on an object that cannot be read at all, such as a revoked Proxy. */
export function createSubjectLookup(
  app: App | undefined,
  recognisers: Recogniser[],
): (object: object) => Subject {
  function recognise(object: object): Subject | undefined {
    if (Subject.is(object)) return object;
    if (isRevokedProxy(object)) return undefined;
    const view = app && addonViewOf(app, object);
    if (app && view) return new AddonSubject(app, object, view, recognise);
    for (const recogniser of recognisers) {
      const subject = app && catchFault(() => recogniser(app, object));
      if (subject) return subject;
    }
    return undefined;
  }
  return (object) => recognise(object) ?? new ObjectSubject(app, object, recognise);
}
