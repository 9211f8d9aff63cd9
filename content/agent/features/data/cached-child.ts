import type { Subject } from '../../../ember/subject.ts';

const childSubjects = new WeakMap<object, Map<string, Subject>>();

/** Handles are weak, so a subject with no object of its own is cached on the object that it belongs to. */
export function cachedChild<Child extends Subject>(parent: object, key: string, create: () => Child): Child {
  const children = childSubjects.get(parent) ?? new Map<string, Subject>();
  const subject = (children.get(key) as Child | undefined) ?? create();
  childSubjects.set(parent, children.set(key, subject));
  return subject;
}
