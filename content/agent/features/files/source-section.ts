import { fileLabel } from '../../../../extension/protocol/files.ts';
import type { Place } from '../../../ember/files/files.ts';
import { labelOf, type RenderNode } from '../../../ember/render/node.ts';
import { constantProperty, type Property, type Section, sectionOf } from '../../../ember/subject.ts';
import type { Scope } from '../../runtime/scope.ts';
import { previewPlace } from './shared.ts';
import { viewFilesOf } from './view-files.ts';

/** Lists a node's files, and the template that invoked it. */
export function sourceSection(
  scope: Scope,
  node: RenderNode,
  subjectOf: (node: RenderNode) => object,
): Section {
  const views = viewFilesOf(scope);
  const { main, template } = views.of(node);
  const invokers = views.invokersOf(node);
  const parent = views.invokers.parentOf(node);

  function fileRow(name: string, place: Place | undefined): Property[] {
    if (!place?.file) return [];
    const note = place.file.precision === 'module' ? 'module' : undefined;
    return [{ ...constantProperty(name, fileLabel(place.file), note), source: previewPlace(scope, place) }];
  }

  const invokerRows = invokers.map((invoker, index): Property => {
    const around = views.of(invoker);
    const isYielded = parent && invoker !== parent;
    return {
      ...constantProperty(
        index === 0 ? 'invoked by' : 'or by',
        subjectOf(invoker),
        isYielded ? `yielded into ${labelOf(parent)}` : undefined,
      ),
      key: `invoker ${index}`,
      source: previewPlace(scope, around.template ?? around.main),
    };
  });
  return sectionOf('Source', [
    ...fileRow('file', main),
    ...fileRow('its template', template),
    ...invokerRows,
  ]);
}
