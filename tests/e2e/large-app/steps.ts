import type { DevTools } from '../../support/session.ts';
import { expect, type Locator } from '../../support/index.ts';
import { dockedSizes, resizeDevTools, rowsInSight } from '../../support/ui/geometry.ts';

/** Runs a check at each size that DevTools is docked at, and then restores the full window. */
export async function atEachSize(devtools: DevTools, check: (size: string) => Promise<void>) {
  for (const size of dockedSizes.toReversed()) {
    await resizeDevTools(devtools, size);
    await check(`${size.width}x${size.height}`);
  }
}

export function expectSixRows(list: Locator, message: string) {
  return expect.poll(async () => (await rowsInSight(list)).length, { message }).toBeGreaterThanOrEqual(6);
}

/** Returns the texts inside `parent` that are wider than the box that shows them. */
export function cutTexts(parent: Locator, selector: string) {
  return parent
    .locator(selector)
    .evaluateAll((elements) =>
      elements.filter((each) => each.scrollWidth > each.clientWidth).map((each) => each.textContent),
    );
}

/** Returns what is drawn of each element's text. An omitted part with a mark counts as an ellipsis. */
export function drawnTexts(locator: Locator) {
  return locator.evaluateAll((elements) =>
    elements.map((element) => {
      const copy = element.cloneNode(true) as HTMLElement;
      for (const mark of copy.querySelectorAll('.omission-mark')) mark.replaceWith('…');
      for (const hidden of copy.querySelectorAll('.omitted, .unseen')) hidden.remove();
      return copy.textContent.trim();
    }),
  );
}
