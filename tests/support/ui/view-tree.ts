import type { Panel } from '../panel.ts';

const oneLine = (text: string) => text.replace(/\s+/g, ' ').trim();

/** A minified Embroider build of Ember 6.4 keeps no component names, so its rows are named after elements. */
const namesByElement: Record<string, string> = {
  '(div.counter)': 'x-counter',
  '(p.first-root)': 'two-roots',
  '(p.badge)': 'name-badge',
  '(aside.side-note)': 'side-note',
  '(p.strict-note)': 'strict-note',
  '(li.item)': 'list-item',
  '(article.post-card)': 'post-card',
};

/** Matches text that contains a name such as `x-counter` or `posts.post`, as any build spells it. */
export function namePattern(name: string) {
  const elements = Object.keys(namesByElement).filter((element) => namesByElement[element] === name);
  const spellings = [name.replaceAll('-', '-?'), ...elements.map((each) => each.replace(/[()]/g, '\\$&'))];
  return new RegExp(`(?:${spellings.join('|').replaceAll('.', '\\.')})`, 'i');
}

/** Matches only the name itself, with or without its brackets. */
export const exactNamePattern = (name: string) => new RegExp(`^[<{]*${namePattern(name).source}[>}]*$`, 'i');

/** Indents a name by its depth, and drops case, brackets and dashes so that it is the same on every build. */
export const indentedName = (name: string, depth: number) =>
  ' '.repeat(depth) + (namesByElement[name] ?? name).toLowerCase().replace(/[<>{}"-]/g, '');

/** The locators and steps of the View Tree tab. */
export function viewTreeOf(panel: Panel) {
  const rows = panel.view.getByRole('treeitem');
  const named = (name: string) =>
    rows.filter({ has: panel.locator('.view-name', { hasText: exactNamePattern(name) }) });
  return {
    rows,
    named,
    selected: panel.view.getByRole('treeitem', { selected: true }),
    pick: panel.getByRole('button', { name: 'Pick a component on the page' }),
    text: async (name: string) => oneLine(await named(name).first().innerText()),
    texts: async (name: string) => (await named(name).allInnerTexts()).map(oneLine),
    select: (name: string, index = 0) => named(name).nth(index).locator('.view-name').click(),
    hover: (name: string) => named(name).first().locator('.view-name').hover(),
    /** The `indentedName` of every row on screen. */
    async outline() {
      const all = await rows.evaluateAll((each) =>
        each.map((row) => [row.getAttribute('aria-level')!, row.querySelector('.view-name')!.textContent]),
      );
      return all.map(([level, name]) => indentedName(name, Number(level) - 1));
    },
  };
}
