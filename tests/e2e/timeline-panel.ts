import { expect, type Panel } from '../support/index.ts';

export async function record(panel: Panel) {
  await panel.openTab('Timeline');
  await panel.view.getByRole('button', { name: 'Record', exact: true }).click();
  await panel.view.getByRole('button', { name: 'Stop' }).waitFor();
}

/** One line for each row, as `title: result values`, with a space for each level. */
export function story(panel: Panel) {
  return panel.view.getByRole('treeitem').evaluateAll((rows) =>
    rows
      .map((row) => {
        const texts = [...row.querySelectorAll('.event-title, .event-words, .value')].map(
          (part) => part.textContent,
        );
        return `${' '.repeat(Number(row.ariaLevel) - 1)}${texts[0]}: ${texts.slice(1).join(' ')}`;
      })
      .join('\n'),
  );
}

/** Waits until the Timeline has lines that start like these, in this order. `…` stands for any text. */
export async function expectStory(panel: Panel, ...lines: string[]) {
  const patterns = lines.map((line) => line.replace(/[.*+?^$()[\]{}|\\]/g, '\\$&').replaceAll('…', '.*'));
  await expect.poll(() => story(panel)).toMatch(new RegExp(`^${patterns.join('[^]*?^')}`, 'm'));
}

export async function hide(panel: Panel, ...labels: string[]) {
  for (const name of labels) await panel.view.getByRole('checkbox', { name }).uncheck();
}

export const clear = (panel: Panel) => panel.view.getByRole('button', { name: 'Clear' }).click();
