import type { FoundView, viewTreeContract } from '../../../../extension/protocol/view-tree.ts';
import { catchFault, recordFault } from '../../../ember/faults.ts';
import type { RenderNode } from '../../../ember/render/node.ts';
import type { Endpoints } from '../../runtime/endpoints.ts';
import { inSlices } from '../../runtime/slices.ts';
import { rectOfDomNode } from './rect.ts';
import { findRenderingNode, findView } from './locate.ts';
import { openOverlay } from './overlay.ts';

const pointerEvents = [
  ...['down', 'up', 'move', 'over', 'out', 'enter', 'leave'].flatMap((phase) => [
    `pointer${phase}`,
    `mouse${phase}`,
  ]),
  'click',
  'dblclick',
  'auxclick',
  'contextmenu',
  'touchstart',
  'touchend',
];

/** An event's target is an element, but a component may have rendered only one text node of that element. */
function domNodeUnderPointer(event: MouseEvent): Node | undefined {
  const [target] = event.composedPath();
  if (!(target instanceof Node)) return undefined;
  const { clientX: x, clientY: y } = event;
  const text = [...target.childNodes].find((child) => {
    const rect = child instanceof Text ? rectOfDomNode(child) : undefined;
    return rect && x >= rect.left && x <= rect.right && y >= rect.top && y <= rect.bottom;
  });
  return text ?? target;
}

/** The app's events stay blocked until the panel closes the feed, which is after the click has ended. */
export const watchPicker: Endpoints<typeof viewTreeContract>['viewTree.pick'] = (subscription) => {
  const show = openOverlay(subscription);
  const listeners = new AbortController();
  const options = { capture: true, passive: false, signal: listeners.signal };
  let hovered: Node | undefined;
  let isSearching = false;
  let result: Promise<FoundView | undefined> | undefined;

  const nodeAt = async (target: Node | undefined): Promise<RenderNode | undefined> =>
    target && inSlices(findRenderingNode(subscription, target), listeners.signal);

  // A search finishes before the next one starts. Restarting on every move would show nothing in a large tree.
  async function highlightHovered(): Promise<void> {
    const target = hovered;
    isSearching = true;
    const node = await nodeAt(target).catch((error: unknown) => {
      if (!listeners.signal.aborted) recordFault(error);
      return undefined;
    });
    isSearching = false;
    if (result || listeners.signal.aborted) return;
    show(node);
    if (hovered !== target) await highlightHovered();
  }

  function hover(target: Node | undefined): void {
    if (target === hovered) return;
    hovered = target;
    if (!isSearching) highlightHovered().catch(recordFault);
  }

  function finish(target: Node | undefined): void {
    result = target ? inSlices(findView(subscription, target), listeners.signal) : Promise.resolve(undefined);
    // The feed's next read reports a failure, so this only prevents an unhandled rejection.
    result.catch(() => {});
    show(undefined);
    subscription.markDirty();
  }

  function onPointer(event: Event): void {
    event.stopImmediatePropagation();
    // A touch must still be able to scroll.
    if (event.type !== 'touchstart') event.preventDefault();
    if (result || !(event instanceof MouseEvent)) return;
    if (event.type === 'pointermove') hover(domNodeUnderPointer(event));
    else if (event.type === 'pointerout' && !event.relatedTarget) hover(undefined);
    // A disabled control gets no click.
    else if ((event.type === 'pointerup' || event.type === 'click') && event.button === 0)
      finish(domNodeUnderPointer(event));
  }

  function onKey(event: KeyboardEvent): void {
    if (event.key !== 'Escape') return;
    event.stopImmediatePropagation();
    event.preventDefault();
    if (!result) finish(undefined);
  }

  for (const type of pointerEvents)
    addEventListener(type, (event) => catchFault(() => onPointer(event)), options);
  addEventListener('keydown', (event) => catchFault(() => onKey(event)), options);
  subscription.onClose(() => listeners.abort());

  return async () => {
    if (!result) return { done: false, found: undefined };
    return { done: true, found: await result };
  };
};
