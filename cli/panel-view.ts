// Operates the real panel through the roles and names that a screen reader uses.
import { setTimeout as sleep } from 'node:timers/promises';
import type { OpenPanel } from './browsers/driver.ts';
import { until } from './until.ts';

export function showsApp(panel: OpenPanel): Promise<boolean> {
  return panel.evaluate(`document.querySelector('[role=contentinfo]') !== null`);
}

export async function showTab(panel: OpenPanel, name: string): Promise<void> {
  const select = `[...document.querySelectorAll('[role=tablist][aria-label=Views] [role=tab]')]
    .filter((tab) => tab.textContent.startsWith(${JSON.stringify(name)}))
    .some((tab) => (tab.click(), tab.ariaSelected === 'true'))`;
  await until(`the ${name} tab`, () => panel.evaluate<boolean>(select));
}

/** Waits until the open tab has drawn its answers. It gives up after three seconds if the text keeps changing. */
export async function waitUntilDrawn(panel: OpenPanel): Promise<void> {
  const readText = (): Promise<string> =>
    panel.evaluate(
      `document.querySelector('[role=tabpanel]')?.childElementCount ? document.body.innerText : ''`,
    );
  let last = await until('the panel to show the app', readText);
  for (let attempt = 0; attempt < 6; attempt++) {
    await sleep(500);
    const before = last;
    if ((last = await readText()) === before) return;
  }
}
