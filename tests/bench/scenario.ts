import { ourList, waitFor } from './panel-actions.ts';
import type { Contender, BenchBrowser } from './bench-browser.ts';
import type { EmberVersion } from './apps.ts';

/** The measured values, by name. */
export type Sample = Record<string, number>;

export interface Case {
  stage: EmberVersion;
  size: number;
  contenders: Contender[];
  /** The number of samples. It is lower where one sample takes about a minute. */
  repeats: number;
}

/** One visit to a page, with several measurements in a row. */
export interface Scenario {
  name: 'boot' | 'components' | 'records' | 'routes' | 'lists';
  /** The query parameter that passes the case's size to the page. */
  counts: 'components' | 'records' | 'routes' | 'words';
  cases: Case[];
  /** This contender gets a new browser after each sample. */
  restarts?: Contender;
  run(browser: BenchBrowser, size: number): Promise<Sample>;
}

export function assertThat(holds: boolean, otherwise: string): void {
  if (!holds) throw new Error(otherwise);
}

/** Scrolls Emberscope's list to its end, where a row must match `lastRow`. */
export async function scrolling(browser: BenchBrowser, lastRow: string, list = ourList) {
  let domRows = 0;
  const { byClock, byCpu } = await browser.longestTask(browser.panel, async () => {
    domRows = await browser.panel.evaluate(`bench.scroll('${list}')`);
    await browser.runSteps([waitFor(`${list} .row`, lastRow)]);
  });
  return { scrollTask: byClock, scrollCpu: byCpu, domRows };
}
