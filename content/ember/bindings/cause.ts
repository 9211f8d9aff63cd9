// Describes a write that Ember did not see, and remembers the values that Glimmer does not keep.
import type { App } from '../app.ts';
import { isObject } from '../reflect.ts';
import type { Reference } from '../render/glimmer/references.ts';
import type { PeekResult } from '../subject.ts';
import type { RenderedTemplate } from './rendered-template.ts';
import { type CollectionKind, untrackedValueOf } from './untracked-state.ts';

export interface Cause {
  /** A `getter` gives another value now, and it is not known which write did that. */
  kind: 'field' | CollectionKind | 'keys' | 'getter';
  /** The template from whose point of view `path` is written. */
  template: RenderedTemplate;
  path: string;
  holder: object;
  key?: string;
  /** The getter through which the template read it. */
  getter?: string;
  /** For the kind `getter`, the paths of the untracked state that it is known to read. */
  suspects?: string[];
  before?: PeekResult;
  after?: PeekResult;
  /** False if the write may have made no difference to the result. Only a certain cause becomes a finding. */
  isCertain: boolean;
}

export interface Change {
  cause: Cause;
  /** What the whole path or expression would give now. */
  now: PeekResult;
}

export function inDoubt({ cause, now }: Change): Change {
  return { cause: { ...cause, isCertain: false }, now };
}

/** A getter may build a new object on each call, so objects count as equal, and arrays if their lengths are. */
export function differsVisibly(one: unknown, other: unknown): boolean {
  if (Array.isArray(one) && Array.isArray(other)) return lengthOf(one) !== lengthOf(other);
  return !Object.is(one, other) && !(isObject(one) && isObject(other));
}

/** Reading `length` would run the `get` trap of a Proxy around an array. */
function lengthOf(array: unknown[]): unknown {
  return Reflect.getOwnPropertyDescriptor(array, 'length')?.value;
}

export function peekKey(app: App, holder: unknown, key: string): PeekResult {
  if (holder === null || holder === undefined) return { value: undefined };
  return untrackedValueOf(app, holder, key) ?? app.objects.peek(Object(holder) as object, key);
}

/** What has been seen since a reference was last computed. */
interface Observations {
  tag: unknown;
  revision: unknown;
  firstValues: Map<string, unknown>;
  /** The result of running the reference's getter at the user's request. */
  evaluated?: PeekResult;
}

const observations = new WeakMap<Reference, Observations>();
let evaluations = 0;

function observationsOf(reference: Reference): Observations {
  const { tag, lastRevision: revision } = reference;
  let known = observations.get(reference);
  if (!known || known.tag !== tag || known.revision !== revision)
    observations.set(reference, (known = { tag, revision, firstValues: new Map() }));
  return known;
}

/** Stands in for a rendered value that Glimmer did not keep. It can only reveal a write after it was first asked. */
export function firstSeen(reference: Reference, name: string, value: unknown): { value: unknown } {
  const { firstValues } = observationsOf(reference);
  if (!firstValues.has(name)) firstValues.set(name, value);
  return { value: firstValues.get(name) };
}

/** Records what a getter gave when the user ran it, which settles whether the page is behind. */
export function noteEvaluation(reference: Reference, value: unknown): void {
  const known = observationsOf(reference);
  known.firstValues.clear();
  known.evaluated = { value };
  evaluations++;
}

export function evaluationOf(reference: Reference): PeekResult {
  return observations.has(reference) ? observationsOf(reference).evaluated : undefined;
}

export function evaluationCount(): number {
  return evaluations;
}
