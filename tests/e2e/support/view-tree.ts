import type { Panel } from './panel.ts';
import type { Page } from './surface.ts';

const oneLine = (text: string) => text.replace(/\s+/g, ' ').trim();

/** The View Tree as a user works it. A name is as a resolver spells it: `x-counter`, `posts.post`. */
export function viewTreeOf(panel: Panel) {
  const rows = panel.view.getByRole('treeitem');
  const exactly = (name: string) =>
    new RegExp(`^[<{]*${name.replaceAll('-', '-?').replaceAll('.', '\\.')}[>}]*$`, 'i');
  const named = (name: string) =>
    rows.filter({ has: panel.locator('.view-name', { hasText: exactly(name) }) });
  return {
    rows,
    named,
    selected: panel.view.getByRole('treeitem', { selected: true }),
    pick: panel.getByRole('button', { name: 'Pick a component on the page' }),
    text: async (name: string) => oneLine(await named(name).first().innerText()),
    texts: async (name: string) => (await named(name).allInnerTexts()).map(oneLine),
    select: (name: string, index = 0) => named(name).nth(index).locator('.view-name').click(),
    hover: (name: string) => named(name).first().locator('.view-name').hover(),
    /** Each name in lower case and without brackets or dashes, indented by its depth. */
    outline: () =>
      rows.evaluateAll((all) =>
        all.map(
          (row) =>
            ' '.repeat(Number(row.getAttribute('aria-level')) - 1) +
            row
              .querySelector('.view-name')!
              .textContent.toLowerCase()
              .replace(/[<>{}"-]/g, ''),
        ),
      ),
  };
}

/** What Emberscope draws on the page. It is in closed shadow roots, so call this before anything is drawn. */
export async function drawingsOn(page: Page) {
  await page.evaluate(`{
    const { attachShadow } = Element.prototype;
    window.drawn = {};
    Element.prototype.attachShadow = function (options) {
      return (drawn[this.localName] = attachShadow.call(this, options));
    };
  }`);
  const parts = (name: string) =>
    `[...(drawn['${name}']?.host.isConnected ? drawn['${name}'].children : [])]`;
  const edges = `((box) => [box.left, box.top, box.right, box.bottom].map(Math.round))`;
  return {
    label: async () =>
      oneLine(await page.evaluate<string, never>(`${parts('emberscope-overlay')}.at(-1)?.innerText ?? ''`)),
    box: () =>
      page.evaluate<number[] | null, never>(
        `${parts('emberscope-overlay')}.map((part) => ${edges}(part.getBoundingClientRect()))[0] ?? null`,
      ),
    updates: () =>
      page.evaluate<number[][], never>(
        `${parts('emberscope-updates')}.map((part) => ${edges}(part.getBoundingClientRect()))`,
      ),
    /** The edges around all the elements that a selector matches. */
    around: (selector: string) =>
      page.evaluate<number[], never>(`[...document.querySelectorAll(${JSON.stringify(selector)})]
        .map((element) => ${edges}(element.getBoundingClientRect()))
        .reduce((a, b) => a.map((edge, index) => (index < 2 ? Math.min : Math.max)(edge, b[index])))`),
  };
}
