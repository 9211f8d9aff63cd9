import type { viewTreeContract } from '../../../../extension/protocol/view-tree.ts';
import { tryRead } from '../../../ember/faults.ts';
import type { RenderNode } from '../../../ember/render/node.ts';
import { findProperty } from '../inspector/rows.ts';
import type { Scope } from '../../runtime/scope.ts';
import type { Endpoints } from '../../runtime/endpoints.ts';
import { elementOf } from './rect.ts';
import { domSelectionEndpoints, lastRevealed } from './dom-selection.ts';
import { openOverlay } from './overlay.ts';
import { watchPicker } from './picker.ts';
import { watchRows } from './rows.ts';
import { findNode, requireNode, subjectOf } from './view-subject.ts';
import type { Feature } from '../../runtime/feature.ts';
import { recogniseArguments } from './arguments-subject.ts';

function renderedElement(scope: Scope, id: number): Element {
  const node = requireNode(scope, id);
  const element = elementOf(node);
  if (!element?.isConnected) throw new Error(`${node.name} has no element on the page.`);
  return element;
}

/** Returns the place of one of the inspector's rows as a node, which is what the overlay draws. */
function placeOfRow(scope: Scope, node: RenderNode, key: string): RenderNode | undefined {
  // The binding may have left the page since its row was drawn.
  const property = tryRead(() => findProperty(subjectOf(scope, node).sections(), key));
  return (
    property && {
      kind: 'view',
      name: property.name,
      children: () => [],
      bounds: () => property.bounds?.(),
      details: () => ({ arguments: [] }),
    }
  );
}

const endpoints: Endpoints<typeof viewTreeContract> = {
  ...domSelectionEndpoints,
  'viewTree.rows': watchRows,
  'viewTree.pick': watchPicker,

  'viewTree.highlight'(subscription) {
    const show = openOverlay(subscription);
    return ({ id, key }) => {
      const node = findNode(subscription, id);
      show(node && key !== undefined ? placeOfRow(subscription, node, key) : node);
    };
  },

  'viewTree.elementOf'(scope, { id }) {
    const element = renderedElement(scope, id);
    scope.shared(lastRevealed).element = new WeakRef(element);
    return scope.values.preview(element);
  },

  'viewTree.scrollTo'(scope, { id }) {
    const element = renderedElement(scope, id);
    const fits = element.getBoundingClientRect().height < innerHeight;
    element.scrollIntoView({ block: fits ? 'center' : 'start', inline: 'nearest' });
  },
};

export const viewTreeFeature: Feature<typeof viewTreeContract> = {
  endpoints,
  recogniser: recogniseArguments,
};
