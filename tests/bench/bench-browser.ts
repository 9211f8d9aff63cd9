import path from 'node:path';
import type { CDPSession, Frame, Page } from 'playwright-core';
import { type ChromiumDevTools, openDevTools } from '../support/chromium/devtools.ts';
import { type Chromium, launchChromium } from '../support/chromium/launch.ts';
import { ensureBrowser } from '../../scripts/ensure-browser.ts';
import { buildExtension } from '../../scripts/build-extension.ts';
import { readText, unpack } from '../apps/cache.ts';
import { cpuTime, heapSize, longestTask, waitUntilIdle } from './measurements.ts';
import { emberscope, type PanelActions, peer, type Step } from './panel-actions.ts';

export const contenders = {
  none: 'no extension',
  closed: 'DevTools closed',
  console: 'DevTools on Console',
  emberscope: 'Emberscope',
  peer: 'Ember Inspector',
};

const stepTimeoutMs = 120_000;

export type Contender = keyof typeof contenders;

export async function folderOf(contender: Exclude<Contender, 'none'>): Promise<string> {
  if (contender !== 'peer') return buildExtension('chrome');
  return path.join(await unpack('ember-inspector@4.17.0'), 'dist/chrome');
}

/** The browser in which one contender is measured. Each sample gets a new tab, and new DevTools if the contender has a panel. */
export class BenchBrowser {
  page!: Page;
  pageProtocol!: CDPSession;
  panel!: Frame;
  devtools: ChromiumDevTools | undefined;
  readonly actions: PanelActions;
  readonly hasPanel: boolean;

  private constructor(
    readonly contender: Contender,
    readonly chromium: Chromium,
    private readonly origin: string,
  ) {
    this.actions = contender === 'peer' ? peer : emberscope;
    this.hasPanel = contender === 'peer' || contender === 'emberscope';
  }

  static async launch(contender: Contender): Promise<BenchBrowser> {
    const folder = contender === 'none' ? undefined : await folderOf(contender);
    const browser = await launchChromium({ executable: ensureBrowser('chromium'), offline: true });
    browser.context.setDefaultTimeout(stepTimeoutMs);
    return new BenchBrowser(contender, browser, folder ? await browser.install(folder) : '');
  }

  /** The page's CPU time counts from here. */
  async open(url: string, ready: string): Promise<void> {
    this.page = await this.chromium.context.newPage();
    this.pageProtocol = await this.chromium.context.newCDPSession(this.page);
    await this.waitUntilIdle();
    await this.pageProtocol.send('Performance.enable');
    await this.page.goto(url);
    await this.page.waitForFunction(`document.querySelector('${ready}') !== null`);
  }

  /** Opens the panel, and leaves it on a tab that shows none of what is measured. */
  async openPanel(): Promise<void> {
    if (!this.hasPanel && this.contender !== 'console') return;
    this.devtools = await openDevTools({ ...this.chromium, page: this.page });
    await this.devtools.resize(1280, 800);
    if (!this.hasPanel) return this.waitUntilIdle();
    this.panel = await this.devtools.showPanel(this.origin);
    // On its first start, Ember Inspector switches to its release notes, so this waits for any tab first.
    await this.runSteps([{ selector: 'a.nav-item.active, [role=tab]' }]);
    await this.waitUntilIdle();
    await this.runSteps(this.actions.info);
  }

  async showPanel(): Promise<void> {
    await this.devtools?.showPanel(this.origin);
  }

  /** Resolves to the milliseconds that the steps took, and the time at which they ended. */
  runSteps(steps: Step[]): Promise<{ took: number; endedAt: number }> {
    // Ember Inspector may load its panel again, so each run brings the script with it.
    const script = `if (!window.bench) {${readText(import.meta.dirname, 'panel.js')}}`;
    return this.panel.evaluate(`${script}\nbench.runSteps(${JSON.stringify(steps)}, ${stepTimeoutMs})`);
  }

  waitUntilIdle = () => waitUntilIdle(this.chromium.protocol);
  cpuTime = () => cpuTime(this.pageProtocol);
  heapSize = () => heapSize(this.pageProtocol);

  /** The page's CPU time for `work` and all that follows from it. */
  async cpuFor(work: () => Promise<unknown>): Promise<number> {
    await this.waitUntilIdle();
    const before = await this.cpuTime();
    await work();
    await this.waitUntilIdle();
    return (await this.cpuTime()) - before;
  }

  longestTask(where: Page | Frame, work: () => Promise<unknown>) {
    return longestTask(this.chromium.protocol, where, async () => {
      await work();
      await this.waitUntilIdle();
    });
  }

  async longestPageTask(work: () => Promise<unknown>): Promise<number> {
    return (await this.longestTask(this.page, work)).byClock;
  }

  async closeTab(): Promise<void> {
    await this.devtools?.close();
    this.devtools = undefined;
    await this.page.close();
    await this.waitUntilIdle();
  }
}
