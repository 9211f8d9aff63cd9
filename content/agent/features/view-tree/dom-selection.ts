import { elementsSelectionEvent } from '../../../../extension/protocol/context-menu.ts';
import { dispatchCancelable, detailOf, events } from '../../../../extension/protocol/events.ts';
import type { FoundView, viewTreeContract } from '../../../../extension/protocol/view-tree.ts';
import type { RenderNode } from '../../../ember/render/node.ts';
import type { Scope, Subscription } from '../../runtime/scope.ts';
import type { Endpoints } from '../../runtime/endpoints.ts';
import { inSlices } from '../../runtime/slices.ts';
import { filesOf } from '../files/shared.ts';
import { findView } from './locate.ts';
import { nearestOwnNode } from './own-node.ts';

type ViewTreeEndpoints = Endpoints<typeof viewTreeContract>;

function listen(subscription: Subscription, type: string, listener: (event: Event) => void): void {
  addEventListener(type, listener, true);
  subscription.onClose(() => removeEventListener(type, listener, true));
}

async function viewOf(
  scope: Scope,
  target: unknown,
  choose?: (node: RenderNode) => RenderNode,
): Promise<FoundView | undefined> {
  if (!(target instanceof Node)) return undefined;
  return filesOf(scope).whenKnown(() => inSlices(findView(scope, target, choose)));
}

/** Shared state: the element that "Reveal in Elements" last selected. */
export const lastRevealed = (): { element?: WeakRef<Element> } => ({});

/** The endpoints that find the row of a DOM node that was chosen in Elements or in the context menu. */
export const domSelectionEndpoints: Pick<ViewTreeEndpoints, 'viewTree.element' | 'viewTree.rightClicked'> = {
  'viewTree.element'(subscription) {
    let selection: { node: unknown } | undefined;
    listen(subscription, elementsSelectionEvent, (event) => {
      const node = detailOf(event);
      // Elements selects the body by default. A node that a row revealed is not the user's choice either, and
      // following it could move the selection from that row to a descendant.
      const isUserChoice =
        node !== document.body && node !== subscription.shared(lastRevealed).element?.deref();
      selection = { node: isUserChoice ? node : undefined };
      subscription.markDirty();
    });
    return async () => ({ done: !!selection, found: await viewOf(subscription, selection?.node) });
  },

  async 'viewTree.rightClicked'(scope) {
    let target: EventTarget | undefined;
    const onAnswer = (event: Event): void => void ([target] = event.composedPath());
    // The content script that remembers the clicked node answers synchronously, with an event on that node.
    addEventListener(events.menuTarget, onAnswer, true);
    dispatchCancelable(events.requestMenuTarget);
    removeEventListener(events.menuTarget, onAnswer, true);
    return { found: await viewOf(scope, target, (node) => nearestOwnNode(scope, node)) };
  },
};
