import { assertThat, type Scenario } from '../scenario.ts';
import type { BenchBrowser } from '../bench-browser.ts';

export async function render(browser: BenchBrowser, size: number): Promise<void> {
  const rendered = await browser.page.evaluate<number>('bench.renderComponents()');
  assertThat(rendered === size, `The page has ${rendered} components.`);
  await browser.waitUntilIdle();
}

/** The difference is small beside the noise, so it gets many short samples. */
export const boot: Scenario = {
  name: 'boot',
  counts: 'components',
  isUninspectedSite: true,
  cases: [
    { stage: '7.4', size: 2_000, contenders: ['none', 'closed'], repeats: 14 },
    { stage: '7.4', size: 20_000, contenders: ['none', 'closed'], repeats: 7, full: true },
  ],

  async run(browser, size) {
    await render(browser, size);
    return { bootCpu: await browser.cpuTime(), heap: await browser.heapSize() };
  },
};
