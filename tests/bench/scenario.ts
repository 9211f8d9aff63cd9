import { ourList, waitFor } from './panel-actions.ts';
import type { Contender, BenchBrowser } from './bench-browser.ts';
import type { EmberVersion } from './apps.ts';

/** The measured values, by name. */
export type Sample = Record<string, number>;

export interface Case {
  stage: EmberVersion;
  size: number;
  contenders: Contender[];
  /** The most samples of each contender. Sampling ends earlier once the intervals settle the case's targets. */
  repeats: number;
  /** The case runs only with `--full`. */
  full?: true;
}

/** One visit to a page, with several measurements in a row. */
export interface Scenario {
  name: string;
  /** The query parameter that passes the case's size to the page. */
  counts: 'components' | 'records' | 'routes' | 'words' | 'timers';
  cases: Case[];
  /** The page is on a host that is not this machine's name, and that no panel has inspected. */
  isUninspectedSite?: true;
  /** This contender gets a new browser after each tab. */
  restarts?: Contender;
  /**
   * `run` yields several short samples from one tab, and the contenders take turns. A shared machine changes its speed
   * within seconds, so only samples that are close in time can show a small difference.
   */
  takesTurns?: true;
  run(browser: BenchBrowser, size: number): Promise<Sample> | AsyncGenerator<Sample>;
}

/** Single notches, and then the quick turns of a wheel that spins freely, in pixels. */
const wheelTurns = [...Array<number>(30).fill(120), ...Array<number>(15).fill(600)];

export function assertThat(holds: boolean, otherwise: string): void {
  if (!holds) throw new Error(otherwise);
}

/** Scrolls Emberscope's list with the wheel and then jumps to its end, where a row must match `lastRow`. */
export async function scrolling(browser: BenchBrowser, lastRow: string, list = ourList) {
  let domRows = 0;
  const { byClock, byCpu } = await browser.longestTask(browser.panel, async () => {
    await browser.panel.locator(list).first().hover();
    for (const distance of wheelTurns) {
      await browser.panel.page().mouse.wheel(0, distance);
      domRows = Math.max(domRows, await browser.panel.evaluate(`bench.rowsAfterFrame('${list}')`));
    }
    const scrolled = await browser.panel.evaluate<number>(`bench.scrollToEnd('${list}')`);
    assertThat(scrolled > 0, 'The wheel did not scroll the list.');
    await browser.runSteps([waitFor(`${list} .row`, lastRow)]);
  });
  return { scrollTask: byClock, scrollCpu: byCpu, domRows };
}
