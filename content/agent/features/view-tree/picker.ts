import {
  type FoundView,
  stepsByKey,
  type viewTreeContract,
} from '../../../../extension/protocol/view-tree.ts';
import { catchFault, recordFault } from '../../../ember/faults.ts';
import { labelOf, type RenderNode } from '../../../ember/render/node.ts';
import type { Endpoints } from '../../runtime/endpoints.ts';
import { inSlices } from '../../runtime/slices.ts';
import { filesOf } from '../files/shared.ts';
import { ancestryOf } from './own-node.ts';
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

  let innermost: RenderNode | undefined;
  /** How many levels the arrow keys have gone in from the app's own component. It is negative for levels out. */
  let steps = 0;
  let stepsInPanel = 0;
  let wantsInnermost = false;
  const files = filesOf(subscription);

  function choose(under: RenderNode): RenderNode {
    const { nodes, own } = ancestryOf(subscription, under);
    steps = under === innermost ? Math.max(own - nodes.length + 1, Math.min(steps, own)) : 0;
    innermost = under;
    return nodes[wantsInnermost ? 0 : own - steps] ?? under;
  }

  function showChoice(under: RenderNode | undefined): void {
    if (result) return;
    if (!under) return show((innermost = undefined));
    const node = choose(under);
    show(node, node === under ? undefined : `Hold Shift for ${labelOf(under)}, or step in and out with ↓ ↑`);
  }

  const nodeAt = (target: Node | undefined): Promise<RenderNode | undefined> =>
    files.whenKnown(async () => {
      const node = target && (await inSlices(findRenderingNode(subscription, target), listeners.signal));
      // Looking up the files here lets `whenKnown` wait for those that it lacks.
      if (node) ancestryOf(subscription, node);
      return node;
    });

  function step(levels: number): void {
    steps += levels;
    showChoice(innermost);
  }

  function onModifiers({ shiftKey, altKey }: MouseEvent | KeyboardEvent): void {
    if (wantsInnermost === (shiftKey || altKey)) return;
    wantsInnermost = !wantsInnermost;
    showChoice(innermost);
  }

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
    showChoice(node);
    if (hovered !== target) await highlightHovered();
  }

  function hover(target: Node | undefined): void {
    if (target === hovered) return;
    hovered = target;
    if (!isSearching) highlightHovered().catch(recordFault);
  }

  function finish(target: Node | undefined): void {
    result = files.whenKnown(
      () => target && inSlices(findView(subscription, target, choose), listeners.signal),
    );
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
    onModifiers(event);
    if (event.type === 'pointermove') hover(domNodeUnderPointer(event));
    else if (event.type === 'pointerout' && !event.relatedTarget) hover(undefined);
    // A disabled control gets no click.
    else if ((event.type === 'pointerup' || event.type === 'click') && event.button === 0)
      finish(domNodeUnderPointer(event));
  }

  function onKey(event: KeyboardEvent): void {
    if (!result) onModifiers(event);
    const levels = stepsByKey.get(event.key);
    if (event.type === 'keyup' || (event.key !== 'Escape' && !levels)) return;
    event.stopImmediatePropagation();
    event.preventDefault();
    if (levels) step(levels);
    else if (!result) finish(undefined);
  }

  for (const type of pointerEvents)
    addEventListener(type, (event) => catchFault(() => onPointer(event)), options);
  for (const type of ['keydown', 'keyup'] as const)
    addEventListener(type, (event) => catchFault(() => onKey(event)), options);
  subscription.onClose(() => listeners.abort());

  let isShiftHeldInPanel = false;
  return async (query) => {
    // The panel has the focus after a click on its button, so it passes on the keys.
    if (!result && isShiftHeldInPanel !== !!query.shift) {
      wantsInnermost = isShiftHeldInPanel = !!query.shift;
      showChoice(innermost);
    }
    if (query.steps !== undefined && query.steps !== stepsInPanel) step(query.steps - stepsInPanel);
    stepsInPanel = query.steps ?? 0;
    if (!result) return { done: false, found: undefined };
    return { done: true, found: await result };
  };
};
