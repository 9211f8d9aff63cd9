import type { Frame, Locator } from 'playwright-core';
import { until } from './until.ts';

interface TreeWindow {
  rows: { id: string; level: number; isCurrent: boolean; cells: string[] }[];
  isLast: boolean;
}

const oneLine = (text: string): string => text.trim().replace(/\s+/g, ' ');

async function openTab(panel: Frame, title: string): Promise<Locator> {
  const name = new RegExp(`^${title}`);
  await panel.getByRole('tab', { name }).click();
  await panel.getByRole('tab', { name, selected: true }).waitFor();
  return panel.getByRole('tabpanel');
}

/** Runs in the panel: takes the rows on screen and scrolls on, or gives nothing if they have not arrived. */
function takeWindow(tree: HTMLElement): TreeWindow | undefined {
  const items = [...tree.querySelectorAll<HTMLElement>('[role=treeitem]')];
  const drawnTo = (items.at(-1)?.getBoundingClientRect().bottom ?? 0) - tree.getBoundingClientRect().top;
  if (tree.scrollHeight > tree.clientHeight && drawnTo < tree.clientHeight - 1) return undefined;
  const isLast = tree.scrollTop + tree.clientHeight >= tree.scrollHeight - 1;
  const rows = items.map((item) => ({
    id: item.id,
    level: Number(item.ariaLevel),
    isCurrent: item.ariaCurrent === 'true',
    cells: [...item.children].map((cell) => (cell as HTMLElement).innerText),
  }));
  tree.scrollTop = isLast ? 0 : tree.scrollTop + tree.clientHeight / 2;
  return { rows, isLast };
}

function aligned(table: string[][]): string[] {
  const width = (column: number): number => Math.max(...table.map((row) => row[column]?.length ?? 0));
  return table.map((row) =>
    row
      .map((cell, column) => cell.padEnd(width(column)))
      .join('  ')
      .trimEnd(),
  );
}

/** Each route's name and URL pattern. The other columns would not fit a terminal. */
async function readRoutes(view: Locator): Promise<string[]> {
  const table = new Map<string, string[]>();
  for (let isDone = false; !isDone;) {
    const { rows, isLast } = await until('the routes', () => view.getByRole('tree').evaluate(takeWindow));
    for (const { id, level, isCurrent, cells } of rows) {
      const [name, url = ''] = cells.map(oneLine);
      table.set(id, [`${isCurrent ? '*' : ' '} ${'  '.repeat(level - 1)}${name}`, url]);
    }
    isDone = isLast;
  }
  return aligned([...table.values()]);
}

async function readModels(view: Locator): Promise<string[]> {
  const models = view.getByRole('listbox', { name: 'Models' }).getByRole('option');
  await models.first().waitFor();
  return (await models.allInnerTexts()).map((text) => `  ${oneLine(text)}`);
}

/** The app, its routes and its records, read from the panel by the roles and names that a screen reader uses. */
export async function readSummary(panel: Frame): Promise<string> {
  const status = panel.getByRole('contentinfo').getByText(/^Ember.* · /);
  await until('the panel to find an Ember app', () => status.isVisible());
  const models = await readModels(await openTab(panel, 'Data'));
  const routes = await readRoutes(await openTab(panel, 'Routes'));
  const app = oneLine(await status.innerText());
  return ['App', `  ${app}`, '', 'Routes (* active)', ...routes, '', 'Records', ...models].join('\n');
}
