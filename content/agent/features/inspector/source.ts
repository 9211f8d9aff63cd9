import type { Source } from '../../../../extension/protocol/files.ts';
import type { Place } from '../../../ember/files/files.ts';
import { containerOf } from '../../../ember/objects/injections.ts';
import { classOf } from '../../../ember/objects/source.ts';
import { readResolver } from '../../../ember/resolver/resolver.ts';
import type { Subject } from '../../../ember/subject.ts';
import type { Scope } from '../../runtime/scope.ts';
import { filesOf, previewPlace } from '../files/shared.ts';
import { viewFilesOf } from '../files/view-files.ts';
import { ViewSubject } from '../view-tree/view-subject.ts';

function placeOf(scope: Scope, subject: Subject): Place {
  if (subject instanceof ViewSubject) return viewFilesOf(scope).of(subject.node).main;
  const files = filesOf(scope);
  const object = subject.type === 'element' ? undefined : subject.existing();
  const factory = object && classOf(object);
  if (factory) return files.placeOfClass(factory, containerOf(object));
  const { container = scope.app.container, fullName } = subject.registration() ?? {};
  return fullName ? files.placeOfDefinition(readResolver(container).find(fullName), container) : {};
}

/** Locates the subject's code, for `Go to source` and `Open in editor`. */
export function locateSource(scope: Scope, subject: Subject): Source | undefined {
  return previewPlace(scope, placeOf(scope, subject));
}
