import type { RowBase } from '../../../../extension/protocol/rows.ts';
import { argumentsInRow, type ViewRow } from '../../../../extension/protocol/view-tree.ts';
import { catchFault } from '../../../ember/faults.ts';
import type { Details, RenderNode } from '../../../ember/render/node.ts';
import type { Scope } from '../../runtime/scope.ts';
import { timers } from '../../runtime/timers.ts';
import { subjectOf } from './subject.ts';

type Description = Omit<ViewRow, keyof RowBase>;

/** The template, controller and model, and the context where it is not the controller. */
export function templateParts({ values }: Scope, details: Details): ViewRow['parts'] {
  const { template, controller, model, context } = details;
  const parts: ViewRow['parts'] = [];
  if (template)
    parts.push({
      name: 'template',
      value: { ...values.preview(template.compiled), type: 'instance', text: template.name },
    });
  if (controller) parts.push({ name: 'controller', value: values.preview(controller) });
  if (model && model.value !== undefined && model.value !== null)
    parts.push({ name: 'model', value: values.preview(model.value) });
  if (context?.value && context.value !== controller)
    parts.push({ name: 'context', value: values.preview(context.value) });
  return parts;
}

function describe(scope: Scope, node: RenderNode): Description {
  const details = catchFault(() => node.details()) ?? { arguments: [] };
  const given = node.kind === 'outlet' ? [] : details.arguments;
  const shown = given.slice(0, argumentsInRow).map((argument) => ({
    name: argument.name,
    value: scope.values.previewPeeked(catchFault(() => argument.peek())),
  }));
  return {
    kind: node.kind,
    name: node.name,
    subject: scope.values.preview(subjectOf(scope, node)),
    outlet: details.outlet === 'main' ? undefined : details.outlet,
    parts: [...shown, ...templateParts(scope, details)],
    moreArguments: given.length - shown.length,
  };
}

/** A model or an argument that no template shows can change without a render. */
export const pollMilliseconds = 2_000;

/** After a render, only the rows that took part in it are described again. The others wait for the poll. */
export function describer(scope: Scope): () => (node: RenderNode) => Description {
  let known = new WeakMap<RenderNode, { revision: number; row: Description }>();
  let since = 0;
  return () => {
    if (timers.now() - since > pollMilliseconds * 0.9) [known, since] = [new WeakMap(), timers.now()];
    return (node) => {
      const revision = node.revision?.();
      const last = known.get(node);
      if (last && last.revision === revision) return last.row;
      const row = describe(scope, node);
      if (revision !== undefined) known.set(node, { revision, row });
      return row;
    };
  };
}
