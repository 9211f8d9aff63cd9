import type { Page } from '../../support/surface.ts';

const childrenOf = (host: string) =>
  `[...(shadowRoots['${host}']?.host.isConnected ? shadowRoots['${host}'].children : [])]`;

const edgesOf = `((element) => {
  const { left, top, right, bottom } = element.getBoundingClientRect();
  return [left, top, right, bottom].map(Math.round);
})`;

/** Reads what Emberscope draws on the page. It draws in closed shadow roots, so call this before it does. */
export async function spyOnOverlays(page: Page) {
  await page.evaluate(`if (!window.shadowRoots) {
    const { attachShadow } = Element.prototype;
    window.shadowRoots = {};
    Element.prototype.attachShadow = function (options) {
      return (shadowRoots[this.localName] = attachShadow.call(this, options));
    };
  }`);
  return {
    isShown: () => page.evaluate<boolean, never>(`!!document.querySelector('emberscope-overlay')`),
    label: () =>
      page.evaluate<string, never>(
        `(${childrenOf('emberscope-overlay')}.at(-1)?.innerText ?? '').replace(/\\s+/g, ' ').trim()`,
      ),
    /** The left, top, right and bottom edges of the overlay's box. */
    box: () =>
      page.evaluate<number[] | null, never>(`${childrenOf('emberscope-overlay')}.map(${edgesOf})[0] ?? null`),
    /** The edges of each box that "Highlight updates" draws. */
    updateBoxes: () =>
      page.evaluate<number[][], never>(`${childrenOf('emberscope-updates')}.map(${edgesOf})`),
    /** The edges of the smallest box around all the elements that a selector matches. */
    boxAround: (selector: string) =>
      page.evaluate<number[], never>(`[...document.querySelectorAll(${JSON.stringify(selector)})]
        .map(${edgesOf})
        .reduce((a, b) => a.map((edge, index) => (index < 2 ? Math.min : Math.max)(edge, b[index])))`),
  };
}
