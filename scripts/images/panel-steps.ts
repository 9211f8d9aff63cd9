import type { Frame } from 'playwright-core';

export function openTab(panel: Frame, name: string): Promise<void> {
  return panel.getByRole('tab', { name: new RegExp(`^${name}`) }).click();
}

/** Waits for a list to draw its new rows, which takes a few frames, and for changed cells to stop flashing. */
export function waitUntilDrawn(panel: Frame): Promise<void> {
  return panel.evaluate(`(async () => {
  for (let frames = 0; frames < 20; frames++) await new Promise(requestAnimationFrame);
  const ending = document.getAnimations().filter((each) => each.effect.getComputedTiming().endTime < Infinity);
  await Promise.allSettled(ending.map((each) => each.finished));
})()`);
}
