import type { Rect } from './rect.ts';

/** A shadow root in which to draw above the page. It uses no style sheet and no HTML, so no CSP blocks it. */
export interface Layer {
  root: ShadowRoot;
  remove(): void;
}

export function appendDiv(parent: Node, style: string, text = ''): HTMLElement {
  const element = document.createElement('div');
  element.style.cssText = style;
  element.textContent = text;
  parent.appendChild(element);
  return element;
}

export function setRect(element: HTMLElement, { left, top, right, bottom }: Rect): void {
  Object.assign(element.style, {
    left: `${left}px`,
    top: `${top}px`,
    width: `${right - left}px`,
    height: `${bottom - top}px`,
  });
}

const hostStyle = [
  'all: initial',
  'display: block',
  'position: fixed',
  'left: 0',
  'top: 0',
  'z-index: 2147483647',
  'pointer-events: none',
];

export function addLayer(name: string): Layer {
  const host = document.createElement(name);
  host.style.cssText = hostStyle.map((rule) => `${rule} !important`).join(';');
  host.ariaHidden = 'true';
  const root = host.attachShadow({ mode: 'closed' });
  document.documentElement.append(host);
  // Only the top layer is above a modal dialog. A popover gets there, but the app could notice it opening, so
  // it is used only when needed.
  if (document.querySelector(':modal, :popover-open')) {
    host.popover = 'manual';
    host.showPopover();
  }
  return { root, remove: () => host.remove() };
}
