import type { Panel } from '../panel.ts';
import type { Page } from '../surface.ts';

const oneLine = (text: string) => text.replace(/\s+/g, ' ').trim();

/** Embroider and a minifier leave no component's name in the bundle on Ember 6.4, so a row shows its element. */
const byElement: Record<string, string> = {
  '(div.counter)': 'x-counter',
  '(p.first-root)': 'two-roots',
  '(p.badge)': 'name-badge',
  '(aside.side-note)': 'side-note',
  '(p.strict-note)': 'strict-note',
  '(li.item)': 'list-item',
  '(article.post-card)': 'post-card',
};

/** Any way in which the panel may spell a name, such as `x-counter` or `posts.post`. */
export function spelt(name: string) {
  const element = Object.keys(byElement).filter((each) => byElement[each] === name);
  const spellings = [name.replaceAll('-', '-?'), ...element.map((each) => each.replace(/[()]/g, '\\$&'))];
  return new RegExp(`(?:${spellings.join('|').replaceAll('.', '\\.')})`, 'i');
}

/** The View Tree as a user works it. */
export function viewTreeOf(panel: Panel) {
  const rows = panel.view.getByRole('treeitem');
  const exactly = (name: string) => new RegExp(`^[<{]*${spelt(name).source}[>}]*$`, 'i');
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
    async outline() {
      const all = await rows.evaluateAll((each) =>
        each.map((row) => [row.getAttribute('aria-level')!, row.querySelector('.view-name')!.textContent]),
      );
      return all.map(
        ([level, name]) =>
          ' '.repeat(Number(level) - 1) + (byElement[name] ?? name).toLowerCase().replace(/[<>{}"-]/g, ''),
      );
    },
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
