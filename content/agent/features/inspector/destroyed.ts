import { isDestroyedObject } from '../../../ember/objects/destruction.ts';
import { Subject } from '../../../ember/subject.ts';
import type { Scope } from '../../runtime/scope.ts';
import { hasLeftPage } from '../view-tree/removal.ts';
import { ViewSubject } from '../view-tree/view-subject.ts';

/** Returns a sentence for the user if the inspected object, or what its subject stands for, has been destroyed. */
export function destructionNotice(scope: Scope, inspected: object, subject: Subject): string | undefined {
  if (subject instanceof ViewSubject) {
    const { node } = subject;
    if (!hasLeftPage(scope, node)) return undefined;
    return node.kind === 'outlet'
      ? 'This outlet has left the page and was destroyed. Its controller lives on.'
      : `This ${node.kind === 'in-element' ? 'block' : node.kind} has left the page and was destroyed.`;
  }
  const object = Subject.is(inspected) ? subject.existing() : inspected;
  return object && isDestroyedObject(scope.app.application, object)
    ? 'This object was destroyed.'
    : undefined;
}
