import { fileLabel } from '../../../../extension/protocol/files.ts';
import { catchFault } from '../../../ember/faults.ts';
import { labelOf, type RenderNode } from '../../../ember/render/node.ts';
import type { Subscription } from '../../runtime/scope.ts';
import { viewFilesOf } from '../files/view-files.ts';
import { type Rect, rectOf } from './rect.ts';
import { addLayer, setRect, type Layer, appendDiv } from './layer.ts';
import { keyedTreeOf } from './keyed-tree.ts';
import { templateParts } from './row-content.ts';

const boxStyle =
  'position: fixed; box-sizing: border-box; background: rgb(224 78 57 / 0.16); border: 1px solid rgb(224 78 57)';
const labelStyle = `position: fixed; display: grid; grid-template-columns: auto minmax(0, 1fr); gap: 1px 10px;
  box-sizing: border-box; width: max-content; max-width: min(480px, calc(100vw - 8px)); padding: 6px 9px;
  border-radius: 4px; background: #fff; color: #1f1f1f; box-shadow: 0 1px 6px rgb(0 0 0 / 0.35);
  font: 12px/16px system-ui, sans-serif; direction: ltr`;
const valueStyle =
  'font-family: ui-monospace, Menlo, Consolas, monospace; overflow: hidden; text-overflow: ellipsis; white-space: nowrap';
const margin = 4;
const redrawIntervalMs = 500;

/** Puts the label above the box if it fits, or else below or inside it, and keeps it in the viewport. */
function positionLabel(label: HTMLElement, rect: Rect): void {
  const { width, height } = label.getBoundingClientRect();
  const above = rect.top - height - margin;
  const below = rect.bottom + margin;
  const top = above >= 0 ? above : below + height <= innerHeight ? below : rect.top + margin;
  label.style.left = `${Math.max(margin, Math.min(rect.left, innerWidth - width - margin))}px`;
  label.style.top = `${Math.max(margin, Math.min(top, innerHeight - height - margin))}px`;
}

/** Returns a function that draws a labelled box around a node. The box follows the node until the feed closes. */
export function openOverlay(
  subscription: Subscription,
): (node: RenderNode | undefined, hint?: string) => void {
  const tree = keyedTreeOf(subscription);
  let shownNode: RenderNode | undefined;
  let shownHint: string | undefined;
  let layer: Layer | undefined;
  let frame = 0;

  /** A component has no controller of its own, so its label names the route template that it is in. */
  function fillLabel(label: HTMLElement, node: RenderNode, rect: Rect | undefined): void {
    const size = rect
      ? `${Math.round(rect.right - rect.left)} × ${Math.round(rect.bottom - rect.top)}`
      : 'not visible';
    const title = appendDiv(
      label,
      'grid-column: 1 / 3; display: flex; gap: 16px; justify-content: space-between',
    );
    appendDiv(title, `${valueStyle}; font-weight: 600; color: #b3321f`, labelOf(node));
    appendDiv(title, 'color: #5e5e5e; white-space: nowrap', size);
    const { main, template } = viewFilesOf(subscription).of(node);
    const file = (template ?? main).file;
    if (file) {
      appendDiv(label, 'color: #5e5e5e', 'file');
      appendDiv(label, valueStyle, fileLabel(file));
    }
    let templateNode: RenderNode | undefined = node;
    while (templateNode && templateNode.kind !== 'outlet' && !templateNode.details().template)
      templateNode = tree.parentOf(templateNode);
    const parts = templateNode ? templateParts(subscription, templateNode.details()) : [];
    for (const name of templateNode ? ['template', 'controller', 'model', 'context'] : []) {
      const text = parts.find((part) => part.name === name)?.value.text;
      if (text === undefined && name === 'context') continue;
      appendDiv(label, 'color: #5e5e5e', name === 'template' && templateNode !== node ? 'in template' : name);
      appendDiv(label, valueStyle, text ?? 'none');
    }
    if (shownHint) appendDiv(label, 'grid-column: 1 / 3; margin-top: 2px; color: #5e5e5e', shownHint);
  }

  function draw(): void {
    cancelAnimationFrame(frame);
    frame = 0;
    if (!shownNode) {
      layer?.remove();
      layer = undefined;
      return;
    }
    const rect = rectOf(shownNode);
    layer ??= addLayer('emberscope-overlay');
    layer.root.replaceChildren();
    if (rect) setRect(appendDiv(layer.root, boxStyle), rect);
    const label = appendDiv(layer.root, labelStyle);
    fillLabel(label, shownNode, rect);
    positionLabel(label, rect ?? { left: 0, top: 0, right: 0, bottom: 0 });
  }

  function scheduleDraw(): void {
    if (shownNode) frame ||= requestAnimationFrame(() => catchFault(draw));
  }

  const listeners = new AbortController();
  for (const type of ['scroll', 'resize', 'transitionend', 'animationend']) {
    addEventListener(type, scheduleDraw, { capture: true, passive: true, signal: listeners.signal });
  }
  // Loading images and fonts move the layout without any useful event.
  subscription.every(redrawIntervalMs, scheduleDraw);
  subscription.onClose(tree.watch(scheduleDraw));
  subscription.onClose(() => {
    listeners.abort();
    shownNode = undefined;
    draw();
  });

  return (node, hint) => {
    if (node === shownNode && hint === shownHint) return;
    [shownNode, shownHint] = [node, hint];
    draw();
  };
}
