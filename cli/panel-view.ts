// Works the real panel by the roles and names that a screen reader uses.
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

/** Waits until the open tab has drawn its answers. An app that never rests gets three seconds. */
export async function whenDrawn(panel: OpenPanel): Promise<void> {
  const text = (): Promise<string> =>
    panel.evaluate(
      `document.querySelector('[role=tabpanel]')?.childElementCount ? document.body.innerText : ''`,
    );
  let last = await until('the panel to show the app', text);
  for (let looks = 0; looks < 6; looks++) {
    await sleep(500);
    const before = last;
    if ((last = await text()) === before) return;
  }
}
