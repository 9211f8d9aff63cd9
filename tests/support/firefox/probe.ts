// Bundled, and run beside the document under test. Ivya is Playwright's selector engine, so both browsers match alike.
import { Ivya } from 'ivya';
import type { ClickOptions, Option } from '../surface.ts';

/** Tells the locator to try again. */
const notYet = (reason: string) => new Error(`Not yet: ${reason}`);

export function all(selector: string) {
  const ivya = Ivya.create({ browser: 'firefox', exact: false });
  return ivya.querySelectorAll(ivya.parseSelector(selector), document) as HTMLElement[];
}

export function atMostOne(selector: string) {
  const found = all(selector);
  if (found.length <= 1) return found[0];
  const previews = found.slice(0, 5).map((element) => element.outerHTML.slice(0, 200));
  throw new Error(`strict mode violation: ${found.length} elements match\n${previews.join('\n')}`);
}

export function one<T extends HTMLElement = HTMLElement>(selector: string) {
  const element = atMostOne(selector);
  if (!element) throw notYet('nothing matches');
  return element as T;
}

export function isVisible(element: HTMLElement | undefined): boolean {
  if (!element) return false;
  const { display, visibility } = getComputedStyle(element);
  if (display === 'contents') return [...element.children].some((child) => isVisible(child as HTMLElement));
  const { width, height } = element.getBoundingClientRect();
  return width > 0 && height > 0 && visibility === 'visible' && element.checkVisibility();
}

export function isDisabled(element: HTMLElement) {
  return element.matches(':disabled') || element.closest('[aria-disabled=true]') !== null;
}

function control(element: HTMLElement) {
  const isControl = element.matches('input, textarea, select, button, [role]');
  return ((!isControl && element.closest('label')?.control) || element) as HTMLInputElement;
}

export function isChecked(element: HTMLElement) {
  return control(element).checked ?? element.ariaChecked === 'true';
}

export function inputValue(element: HTMLElement) {
  return control(element).value;
}

export function box(element: HTMLElement) {
  const { x, y, width, height } = element.getBoundingClientRect();
  return isVisible(element) ? { x, y, width, height } : null;
}

export function expectState(selector: string, state: string) {
  const element = atMostOne(selector);
  const holds = state.endsWith('tached') ? Boolean(element) : isVisible(element);
  if (holds !== (state === 'attached' || state === 'visible')) throw notYet(`it is not ${state}`);
}

function usable(element: HTMLElement) {
  if (!isVisible(element)) throw notYet('it is not visible');
  if (isDisabled(element)) throw notYet('it is disabled');
  return element;
}

/** Returns the point at which to click the element, once it has stopped moving and nothing covers it. */
export async function target(
  element: HTMLElement,
  { position, force }: ClickOptions,
  mustBeEnabled: boolean,
) {
  if (!isVisible(element)) throw notYet('it is not visible');
  if (mustBeEnabled && !force) usable(element);
  element.scrollIntoView({ block: 'nearest', inline: 'nearest', behavior: 'instant' });
  const before = JSON.stringify(box(element));
  await new Promise((done) => requestAnimationFrame(done));
  if (JSON.stringify(box(element)) !== before) throw notYet('it is moving');

  const { left, top, right, bottom } = element.getClientRects()[0] ?? element.getBoundingClientRect();
  const x = position ? left + position.x : (Math.max(left, 0) + Math.min(right, innerWidth)) / 2;
  const y = position ? top + position.y : (Math.max(top, 0) + Math.min(bottom, innerHeight)) / 2;
  const hit = (element.getRootNode() as Document).elementFromPoint(x, y);
  const receiver = element.closest('button, [role=button], a, [role=link]') ?? element;
  if (!force && !receiver.contains(hit)) throw notYet(`it is covered by ${hit?.outerHTML.slice(0, 200)}`);
  return { x, y };
}

function announceChange(element: HTMLElement) {
  for (const type of ['input', 'change']) element.dispatchEvent(new Event(type, { bubbles: true }));
}

export function fill(element: HTMLElement, value: string) {
  const input = usable(control(element)) as HTMLInputElement;
  input.focus();
  if (/^(color|date|time|datetime-local|month|range|week)$/.test(input.type)) {
    input.value = value;
    return announceChange(input);
  }
  input.select();
  // Unlike setting the value, an edit gives the events of typing, and a `change` on blur.
  document.execCommand(value ? 'insertText' : 'delete', false, value);
}

export function selectOption(element: HTMLElement, wanted: Option) {
  const select = usable(control(element)) as HTMLSelectElement;
  const index = [...select.options].findIndex((option) =>
    typeof wanted === 'string'
      ? option.value === wanted || option.label === wanted
      : Object.entries(wanted).every(([key, value]) => option[key as 'label'] === value),
  );
  if (index < 0) throw notYet('it has no such option');
  select.selectedIndex = index;
  announceChange(select);
}
