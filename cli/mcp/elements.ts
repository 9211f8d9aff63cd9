import type { ElementHandle } from 'puppeteer-core';
import { countText } from '../../extension/text/plural.ts';
import { nameText, quoted } from '../../extension/text/quote.ts';
import { joinWords } from '../../extension/text/values.ts';
import type { LivePage } from '../page/live-page.ts';

export interface FoundElement {
  handle: ElementHandle;
  /** The element as a short selector, with its text. */
  label: string;
  isVisible: boolean;
  isDisabled: boolean;
  /** The target of the link that the element is in. */
  href: string | undefined;
  /** The attributes that say whether a field takes a secret. */
  fieldNames: string;
}

/** Only this many matches are searched for a visible one. */
const maxCandidates = 50;
const maxSuggestions = 15;
const controls =
  'a[href], button, input:not([type=hidden]), select, textarea, [role=button], [contenteditable=true]';

/** Runs in the page, so it may use nothing from outside. A field's text is left out, because it may be a secret. */
function readElement(
  element: Element,
): Omit<FoundElement, 'handle' | 'label'> & { selector: string; text: string } {
  const isField = element.matches('input, select, textarea, [contenteditable]');
  const name = element.getAttribute('name');
  const ownId = /^ember\d+$/.test(element.id) ? '' : element.id;
  const classes = [...element.classList].filter((each) => !each.startsWith('ember-')).slice(0, 2);
  const detail = ownId
    ? `#${CSS.escape(ownId)}`
    : name
      ? `[name=${CSS.escape(name)}]`
      : classes.map((each) => `.${CSS.escape(each)}`).join('');
  const text =
    element.getAttribute('aria-label') ??
    (isField
      ? (element as HTMLInputElement).labels?.[0]?.firstChild?.textContent?.trim() ||
        element.getAttribute('placeholder')
      : (element as HTMLElement).innerText || element.getAttribute('title'));
  const link = element.closest('a[href]');
  return {
    selector: element.localName + detail,
    text: (text ?? '').slice(0, 500).replace(/\s+/g, ' ').trim(),
    isVisible: element.getClientRects().length > 0 && getComputedStyle(element).visibility === 'visible',
    isDisabled: element.closest('button:disabled') !== null || element.matches(':disabled:not(fieldset)'),
    href: link instanceof HTMLAnchorElement ? link.href : undefined,
    fieldNames: ['type', 'name', 'id', 'autocomplete']
      .map((each) => element.getAttribute(each) ?? '')
      .join(' '),
  };
}

export async function describeElement(handle: ElementHandle): Promise<FoundElement> {
  const { selector, text, ...facts } = await handle.evaluate(readElement);
  return { ...facts, handle, label: joinWords(nameText(selector), text && quoted(text, 50)) };
}

/** A handle keeps its element alive. It needs no disposal if its page has gone, and a frozen page would not answer. */
function dispose(handles: ElementHandle[]): void {
  for (const handle of handles) handle.dispose().catch(() => {});
}

/** An agent cannot see the page, so a selector that matches nothing is answered with some that would. */
async function explainNoMatch({ session }: LivePage, selector: string): Promise<string> {
  const { elements } = await session.driver.query(controls, 4 * maxCandidates);
  const found = await Promise.all(elements.map(describeElement));
  dispose(elements);
  const words =
    selector
      .toLowerCase()
      .replace(/::-p-\w+/g, '')
      .match(/\p{L}{3,}/gu) ?? [];
  const likeness = (label: string): number =>
    words.filter((word) => label.toLowerCase().includes(word)).length;
  const labels = [...new Set(found.filter(({ isVisible }) => isVisible).map(({ label }) => label))]
    .sort((a, b) => likeness(b) - likeness(a))
    .slice(0, maxSuggestions);
  return `No element matches ${quoted(selector, 200)}${labels.length > 0 ? `, but the page's controls include ${labels.join(', ')}` : ', and the page shows no controls'}.`;
}

/** Runs `use` with the first visible element that a selector matches, or else with the first. */
export async function withElement<T>(
  page: LivePage,
  selector: string,
  use: (element: FoundElement) => Promise<T>,
): Promise<T> {
  const { elements, count } = await page.session.driver
    .query(selector, maxCandidates)
    .catch((cause: Error) => {
      if (!/selector|syntax|token|pseudo|Unexpected/i.test(`${cause.name} ${cause.message}`)) throw cause;
      throw new Error(
        `${quoted(selector, 200)} is not a valid CSS selector, and ::-p-text(Save) is the way to find an element by its text.`,
        { cause },
      );
    });
  try {
    let chosen: FoundElement | undefined;
    for (const handle of elements.slice(0, maxCandidates)) {
      const element = await describeElement(handle);
      if (!chosen || element.isVisible) chosen = element;
      if (element.isVisible) break;
    }
    if (!chosen) throw new Error(await explainNoMatch(page, selector));
    const position = `(match ${elements.indexOf(chosen.handle) + 1} of ${countText(count)})`;
    return await use({ ...chosen, label: joinWords(chosen.label, count > 1 && position) });
  } finally {
    dispose(elements);
  }
}
