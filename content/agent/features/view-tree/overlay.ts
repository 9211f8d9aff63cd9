import { catchFault } from '../../../ember/faults.ts';
import { labelOf, type RenderNode } from '../../../ember/render/node.ts';
import type { Subscription } from '../../runtime/scope.ts';
import { type Area, areaOf } from './area.ts';
import { addLayer, cover, type Layer, styled } from './layer.ts';
import { outlineOf } from './outline.ts';
import { templateParts } from './describe.ts';

const boxStyle =
  'position: fixed; box-sizing: border-box; background: rgb(224 78 57 / 0.16); border: 1px solid rgb(224 78 57)';
const labelStyle = `position: fixed; display: grid; grid-template-columns: auto minmax(0, 1fr); gap: 1px 10px;
  box-sizing: border-box; width: max-content; max-width: min(480px, calc(100vw - 8px)); padding: 6px 9px;
  border-radius: 4px; background: #fff; color: #1f1f1f; box-shadow: 0 1px 6px rgb(0 0 0 / 0.35);
  font: 12px/16px system-ui, sans-serif; direction: ltr`;
const valueStyle =
  'font-family: ui-monospace, Menlo, Consolas, monospace; overflow: hidden; text-overflow: ellipsis; white-space: nowrap';
const margin = 4;

/** Above the area where it fits, else below it, else inside; always in the viewport. */
function placeLabel(label: HTMLElement, area: Area): void {
  const { width, height } = label.getBoundingClientRect();
  const above = area.top - height - margin;
  const below = area.bottom + margin;
  const top = above >= 0 ? above : below + height <= innerHeight ? below : area.top + margin;
  label.style.left = `${Math.max(margin, Math.min(area.left, innerWidth - width - margin))}px`;
  label.style.top = `${Math.max(margin, Math.min(top, innerHeight - height - margin))}px`;
}

/** A box around what a node rendered, and a label. It follows the page until the feed closes. */
export function openOverlay(subscription: Subscription): (node: RenderNode | undefined) => void {
  const outline = outlineOf(subscription);
  let shown: RenderNode | undefined;
  let layer: Layer | undefined;
  let frame = 0;

  /** A component has no controller of its own, so its label names the route template that it is in. */
  function fillLabel(label: HTMLElement, node: RenderNode, area: Area | undefined): void {
    const size = area
      ? `${Math.round(area.right - area.left)} × ${Math.round(area.bottom - area.top)}`
      : 'not visible';
    const title = styled(
      label,
      'grid-column: 1 / 3; display: flex; gap: 16px; justify-content: space-between',
    );
    styled(title, `${valueStyle}; font-weight: 600; color: #b3321f`, labelOf(node));
    styled(title, 'color: #5e5e5e; white-space: nowrap', size);
    let source: RenderNode | undefined = node;
    while (source && source.kind !== 'outlet' && !source.details().template)
      source = outline.parentOf(source);
    const parts = source ? templateParts(subscription, source.details()) : [];
    for (const name of source ? ['template', 'controller', 'model', 'context'] : []) {
      const text = parts.find((part) => part.name === name)?.value.text;
      if (text === undefined && name === 'context') continue;
      styled(label, 'color: #5e5e5e', name === 'template' && source !== node ? 'in template' : name);
      styled(label, valueStyle, text ?? 'none');
    }
  }

  function draw(): void {
    cancelAnimationFrame(frame);
    frame = 0;
    if (!shown) {
      layer?.remove();
      layer = undefined;
      return;
    }
    const area = areaOf(shown);
    layer ??= addLayer('emberscope-overlay');
    layer.root.replaceChildren();
    if (area) cover(styled(layer.root, boxStyle), area);
    const label = styled(layer.root, labelStyle);
    fillLabel(label, shown, area);
    placeLabel(label, area ?? { left: 0, top: 0, right: 0, bottom: 0 });
  }

  function follow(): void {
    if (shown) frame ||= requestAnimationFrame(() => catchFault(draw));
  }

  const listening = new AbortController();
  for (const type of ['scroll', 'resize', 'transitionend', 'animationend']) {
    addEventListener(type, follow, { capture: true, passive: true, signal: listening.signal });
  }
  // Images and fonts move things and send no event of use.
  subscription.every(500, follow);
  subscription.onClose(outline.watch(follow));
  subscription.onClose(() => {
    listening.abort();

    shown = undefined;
    draw();
  });

  return (node) => {
    if (node === shown) return;
    shown = node;
    draw();
  };
}
