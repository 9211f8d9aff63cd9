import type { Inspection } from '../../../../extension/protocol/inspector.ts';
import { classOf, sourceOfClass } from '../../../ember/objects/source.ts';
import type { Subject } from '../../../ember/subject.ts';
import type { Scope } from '../../runtime/scope.ts';

/** Locates the subject's code, for `Go to source` and `Open in editor`. */
export function locateSource({ app, values }: Scope, subject: Subject): Inspection['source'] {
  const object = subject.existing();
  const factory = object && subject.type !== 'element' ? classOf(object) : undefined;
  if (!factory) return undefined;
  const { sourceFunction, path } = sourceOfClass(app, factory, object);
  return { id: values.preview(sourceFunction).id, path };
}
