import { elementEvent } from '../../../../extension/protocol/context-menu.ts';
import { dispatchCancelable, detailOf, events } from '../../../../extension/protocol/events.ts';
import type { FoundView, viewTreeContract } from '../../../../extension/protocol/view-tree.ts';
import type { Scope, Subscription } from '../../runtime/scope.ts';
import type { Endpoints } from '../../runtime/endpoints.ts';
import { inSlices } from '../../runtime/slices.ts';
import { foundView, nodeAround } from './locate.ts';

type Views = Endpoints<typeof viewTreeContract>;

function listen(subscription: Subscription, type: string, listener: (event: Event) => void): void {
  addEventListener(type, listener, true);
  subscription.onClose(() => removeEventListener(type, listener, true));
}

async function viewAround(scope: Scope, target: unknown): Promise<FoundView | undefined> {
  const node = target instanceof Node ? await inSlices(nodeAround(scope, target)) : undefined;
  return node && foundView(scope, node);
}

export const lastRevealed = (): { element?: WeakRef<Element> } => ({});

/** The ways from a DOM node that DevTools or the context menu chose to its row. */
export const fromPage: Pick<Views, 'viewTree.element' | 'viewTree.rightClicked'> = {
  'viewTree.element'(subscription) {
    let given: { node: unknown } | undefined;
    listen(subscription, elementEvent, (event) => {
      const node = detailOf(event);
      // Elements starts on the body. And a row's own reveal must not move the tree to what is innermost there.
      const isChoice = node !== document.body && node !== subscription.shared(lastRevealed).element?.deref();
      given = { node: isChoice ? node : undefined };
      subscription.markDirty();
    });
    return async () => ({ done: !!given, found: await viewAround(subscription, given?.node) });
  },

  async 'viewTree.rightClicked'(scope) {
    let target: EventTarget | undefined;
    const take = (event: Event): void => void ([target] = event.composedPath());
    addEventListener(events.clicked, take, true);
    dispatchCancelable(events.whichClicked);
    removeEventListener(events.clicked, take, true);
    return { found: await viewAround(scope, target) };
  },
};
