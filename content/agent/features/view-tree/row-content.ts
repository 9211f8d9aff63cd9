import type { RowBase } from '../../../../extension/protocol/rows.ts';
import { maxArgumentsInRow, type ViewRow } from '../../../../extension/protocol/view-tree.ts';
import { catchFault } from '../../../ember/faults.ts';
import type { NodeDetails, RenderNode } from '../../../ember/render/node.ts';
import type { PeekResult } from '../../../ember/subject.ts';
import type { Scope } from '../../runtime/scope.ts';
import { timers } from '../../runtime/timers.ts';
import { filesOf } from '../files/shared.ts';
import { viewFilesOf } from '../files/view-files.ts';
import { renderErrorsOf } from '../render-errors/log.ts';
import { rowErrorOf } from '../render-errors/view-tree.ts';
import { subjectOf } from './view-subject.ts';

type RowContent = Omit<ViewRow, keyof RowBase>;

/** Previews the template, controller and model, and the context if it is not the controller. */
export function templateParts({ values }: Scope, details: NodeDetails): ViewRow['parts'] {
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

/** Arguments with a value come first, then callbacks, those that are not known, `null` and `undefined`. */
function rankOf(peeked: PeekResult): number {
  if (!peeked) return 2;
  if (peeked.value === undefined) return 4;
  return peeked.value === null ? 3 : Number(typeof peeked.value === 'function');
}

function describeRow(scope: Scope, node: RenderNode): RowContent {
  const details = catchFault(() => node.details()) ?? { arguments: [] };
  const nodeArguments = node.kind === 'outlet' ? [] : details.arguments;
  const shown = nodeArguments
    .map((argument) => ({ name: argument.name, peeked: catchFault(() => argument.peek()) }))
    .toSorted((a, b) => rankOf(a.peeked) - rankOf(b.peeked))
    .slice(0, maxArgumentsInRow)
    .map(({ name, peeked }) => ({ name, value: scope.values.previewPeeked(peeked) }));
  return {
    kind: node.kind,
    name: node.name,
    subject: scope.values.preview(subjectOf(scope, node)),
    outlet: details.outlet === 'main' ? undefined : details.outlet,
    parts: [...shown, ...templateParts(scope, details)],
    moreArguments: nodeArguments.length - shown.length,
    ...viewFilesOf(scope).rowOf(node),
    error: rowErrorOf(scope, node),
  };
}

/** Rows are polled because a model or an argument that no template shows can change without a render. */
export const pollIntervalMs = 2_000;

interface RowCache {
  contentOf: (node: RenderNode) => RowContent;
  /**
   * The cache expires just before each poll, so that the poll describes every row again. It also expires when a file
   * or a render error becomes known.
   */
  clearIfExpired: () => void;
}

/** Caches rows by revision, so that a render costs only the rows that took part in it. */
export function createRowCache(scope: Scope): RowCache {
  let cache = new WeakMap<RenderNode, { revision: number; row: RowContent }>();
  let clearedAt = 0;
  let version = 0;
  return {
    clearIfExpired() {
      const lastVersion = version;
      version = filesOf(scope).version + renderErrorsOf(scope).version;
      if (version === lastVersion && timers.now() - clearedAt <= pollIntervalMs * 0.9) return;
      cache = new WeakMap();
      clearedAt = timers.now();
    },
    contentOf(node) {
      const revision = node.revision?.();
      const cached = cache.get(node);
      if (cached && cached.revision === revision) return cached.row;
      const row = Object.freeze(describeRow(scope, node));
      if (revision !== undefined) cache.set(node, { revision, row });
      return row;
    },
  };
}
