import type { RunningApp } from '../apps/server.ts';
import { publicHost } from '../support/chromium/launch.ts';
import { type EmberVersion, startBenchApp } from './apps.ts';
import { BenchBrowser, type Contender } from './bench-browser.ts';
import type { Case, Sample, Scenario } from './scenario.ts';

interface Visit {
  scenario: Scenario;
  samples: AsyncIterator<Sample>;
}

async function* samplesOf(scenario: Scenario, browser: BenchBrowser, size: number): AsyncGenerator<Sample> {
  const measured = scenario.run(browser, size);
  if (measured instanceof Promise) yield await measured;
  else yield* measured;
}

/** Owns the apps' servers and each contender's browser. */
export class Sampler {
  private readonly browsers = new Map<Contender, BenchBrowser>();
  private readonly apps = new Map<EmberVersion, RunningApp>();
  /** The tabs that stay open while the other contenders take their turns. */
  private readonly visits = new Map<Contender, Visit>();

  async take(scenario: Scenario, planned: Case, contender: Contender): Promise<Sample> {
    try {
      const visit = this.visits.get(contender) ?? (await this.startVisit(scenario, planned, contender));
      const { done, value } = (await visit.samples.next()) as IteratorResult<Sample, undefined>;
      if (done || !scenario.takesTurns) await this.endVisit(contender);
      return done ? await this.take(scenario, planned, contender) : value;
    } catch (error) {
      await this.closeBrowser(contender);
      throw error;
    }
  }

  async endCase(): Promise<void> {
    for (const contender of this.visits.keys()) await this.endVisit(contender);
  }

  async close(): Promise<void> {
    await Promise.all([...this.browsers.keys()].map((contender) => this.closeBrowser(contender)));
    await Promise.all([...this.apps.values()].map((app) => app.close()));
  }

  private async startVisit(scenario: Scenario, { stage, size }: Case, contender: Contender): Promise<Visit> {
    const app = this.apps.get(stage) ?? (await startBenchApp(stage));
    this.apps.set(stage, app);
    const browser = this.browsers.get(contender) ?? (await BenchBrowser.launch(contender));
    this.browsers.set(contender, browser);
    const url = new URL(app.url);
    url.searchParams.set(scenario.counts, String(size));
    if (scenario.isUninspectedSite) url.hostname = publicHost;
    await browser.open(url.href, app.ready);
    const visit = { scenario, samples: samplesOf(scenario, browser, size) };
    this.visits.set(contender, visit);
    return visit;
  }

  private async endVisit(contender: Contender): Promise<void> {
    if (this.visits.get(contender)?.scenario.restarts === contender) return this.closeBrowser(contender);
    this.visits.delete(contender);
    await this.browsers.get(contender)?.closeTab();
  }

  private async closeBrowser(contender: Contender): Promise<void> {
    const browser = this.browsers.get(contender);
    this.browsers.delete(contender);
    this.visits.delete(contender);
    await browser?.chromium.close();
  }
}
