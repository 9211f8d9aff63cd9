import type { viewTreeContract } from '../../../../extension/protocol/view-tree.ts';
import { catchFault } from '../../../ember/faults.ts';
import type { RenderNode } from '../../../ember/render/node.ts';
import type { Endpoints } from '../../runtime/endpoints.ts';
import { inSlices } from '../../runtime/slices.ts';
import { areaOfDom } from './area.ts';
import { foundView, nodeAround } from './locate.ts';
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

/** An event names only an element, but a component may have rendered just some of that element's text. */
function pointedAt(event: MouseEvent): Node | undefined {
  const [target] = event.composedPath();
  if (!(target instanceof Node)) return undefined;
  const { clientX: x, clientY: y } = event;
  const text = [...target.childNodes].find((child) => {
    const area = child instanceof Text ? areaOfDom(child) : undefined;
    return area && x >= area.left && x <= area.right && y >= area.top && y <= area.bottom;
  });
  return text ?? target;
}

/** The app's events stay blocked until the panel closes the feed, which is after the click has ended. */
export const watchPicker: Endpoints<typeof viewTreeContract>['viewTree.pick'] = (subscription) => {
  const show = openOverlay(subscription);
  const listening = new AbortController();
  const options = { capture: true, passive: false, signal: listening.signal };
  let pointed: Node | undefined;
  let searching = false;
  let result: Promise<RenderNode | undefined> | undefined;

  const nodeAt = async (target: Node | undefined): Promise<RenderNode | undefined> =>
    target && inSlices(nodeAround(subscription, target), listening.signal);

  // One search at a time, and then the latest: starting anew at each move would show nothing in a large tree.
  async function search(): Promise<void> {
    const target = pointed;
    searching = true;
    const node = await nodeAt(target).catch(() => undefined);
    searching = false;
    if (result || listening.signal.aborted) return;
    show(node);
    if (pointed !== target) await search();
  }

  function point(target: Node | undefined): void {
    if (target === pointed) return;
    pointed = target;
    if (!searching) void search().catch(() => {});
  }

  function finish(target: Node | undefined): void {
    result = nodeAt(target);
    // The next read reports it.
    result.catch(() => {});
    show(undefined);
    subscription.markDirty();
  }

  function onPointer(event: Event): void {
    event.stopImmediatePropagation();
    // A touch must still be able to scroll.
    if (event.type !== 'touchstart') event.preventDefault();
    if (result || !(event instanceof MouseEvent)) return;
    if (event.type === 'pointermove') point(pointedAt(event));
    else if (event.type === 'pointerout' && !event.relatedTarget) point(undefined);
    // A disabled control gets no click.
    else if ((event.type === 'pointerup' || event.type === 'click') && event.button === 0)
      finish(pointedAt(event));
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
  subscription.onClose(() => listening.abort());

  return async () => {
    if (!result) return { done: false, found: undefined };
    const node = await result;
    return { done: true, found: node && foundView(subscription, node) };
  };
};
