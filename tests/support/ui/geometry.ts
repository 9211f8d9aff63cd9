import { until } from '../../../cli/until.ts';
import type { DevTools } from '../session.ts';
import type { Locator } from '../surface.ts';

/** The sizes of the DevTools window in a full window, docked below the page, and docked beside it. */
export const dockedSizes = [
  { width: 1280, height: 800 },
  { width: 1280, height: 320 },
  { width: 550, height: 800 },
];

/** Resizes DevTools until the test ends. It needs Chromium. */
export async function resizeDevTools(devtools: DevTools, size: { width: number; height: number }) {
  const { window, panel } = devtools.chromium();
  await devtools.setWidth(size.width);
  await window.setViewportSize(size);
  // The panel's content security policy forbids the `eval` that `waitForFunction` polls with.
  const hasResized = `innerWidth === ${size.width} && Math.abs(innerHeight - ${size.height}) < 40`;
  await until('the panel to resize', () => panel.evaluate<boolean>(hasResized));
}

/** Describes the rows of a list that are wholly between its top and bottom edges. */
export function rowsInSight(list: Locator) {
  return list.evaluate((scroller) => {
    const { top } = scroller.getBoundingClientRect();
    return [...scroller.querySelectorAll<HTMLElement>('.row')]
      .filter((row) => {
        const box = row.getBoundingClientRect();
        return box.top >= top - 0.5 && box.bottom <= top + scroller.clientHeight + 0.5;
      })
      .map((row) => ({
        text: row.innerText.replace(/\s+/g, ' ').trim(),
        level: Number(row.ariaLevel),
        isSelected: row.ariaSelected === 'true',
      }));
  });
}
