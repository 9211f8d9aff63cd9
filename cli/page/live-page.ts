import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { AppClient } from '../../extension/client/app-client.ts';
import { events } from '../../extension/protocol/events.ts';
import { type RecorderName, recordingScript } from '../../extension/protocol/recorder.ts';
import { agentFile } from '../../extension/protocol/transport.ts';
import { connect, type Connection } from '../connect.ts';
import { navigateToApp, type Session } from '../session.ts';
import { printableUrl } from '../terminal.ts';
import { until, within } from '../until.ts';
import { readActivity } from './activity.ts';
import { type Baseline, type Rest, type RestLimits, waitForRest } from './rest.ts';

/** Half of the Problems checks read these recordings. */
const recorders: RecorderName[] = ['timeline', 'requests'];

/** A boot has pauses in which nothing that we can see is pending, so it gets a longer wait than an action. */
const afterLoad = { quietMs: 1_000, maxFetchingMs: 8_000, isAfterAction: false };
const afterAction = { quietMs: 400, maxFetchingMs: 4_000, isAfterAction: true };
const responseTimeoutMs = 5_000;

/** Makes our disconnect look like a lost connection, so that the agent keeps its recordings for the screenshot's panel. */
const keepRecordings = `addEventListener('${events.close}', (event) => {
  event.stopImmediatePropagation();
  dispatchEvent(new CustomEvent('${events.disconnect}'));
});`;

/** A page with unsaved changes asks before it is left. This event tells our listener, which comes first, to prevent that. */
const leavingEvent = 'emberscope:leaving';
const leaveWithoutAsking = `{
  let isLeaving = false;
  addEventListener('${leavingEvent}', () => (isLeaving = true));
  addEventListener('beforeunload', (event) => void (isLeaving && event.stopImmediatePropagation()), true);
}`;

/** The browser's tab, with the client connected and every page recorded from its boot. */
export class LivePage {
  /** The origin that was asked for, and the one on which the app started if a redirect led elsewhere. */
  readonly origins: Set<string>;
  #isConfined = false;
  #isAlwaysConfined = false;

  private constructor(
    readonly session: Session,
    readonly connection: Connection,
  ) {
    this.origins = new Set([session.url.origin]);
  }

  static async open(session: Session): Promise<LivePage> {
    const { driver, extension } = session;
    const page = new LivePage(session, await connect(driver, extension));
    const agent = readFileSync(join(extension, agentFile), 'utf8');
    await driver.addInitScript(keepRecordings + recordingScript(agent, recorders));
    return page;
  }

  get apps(): AppClient[] {
    return this.connection.apps.value;
  }

  /**
   * Keeps the tab on the app's origin, except on the way to the first URL. If a person `isWatching` in a window,
   * they may go anywhere between two actions.
   */
  async guardNavigation({
    allowsForms,
    isWatching,
  }: {
    allowsForms: boolean;
    isWatching: boolean;
  }): Promise<void> {
    this.#isAlwaysConfined = !isWatching;
    await this.session.driver.addInitScript(leaveWithoutAsking);
    await this.session.driver.restrictNavigation(
      (url, method) =>
        !this.#isConfined || (this.origins.has(url.origin) && (allowsForms || method === 'GET')),
    );
  }

  /** Loads a document, and waits until its apps have booted and are at rest. */
  async load(url: URL = this.session.url): Promise<Rest> {
    const session = { ...this.session, url };
    const { driver, timeoutSeconds } = session;
    const deadline = Date.now() + timeoutSeconds * 1_000;
    const baseline = { logPosition: driver.log.position(), pending: new Set<string>() };
    // The way to the app may lead through another origin, as a single sign-on does.
    const isFirstUrl = url.href === this.session.url.href;
    return this.#confinedIf(!isFirstUrl, async () => {
      await within(
        timeoutSeconds * 1_000,
        this.#leaveDocument().then(() => navigateToApp(session)),
        `${printableUrl(url)} did not load within ${timeoutSeconds} s: if it is only slow, raise --timeout.`,
      ).catch((cause: unknown) => {
        const blocked = driver.log.since(baseline.logPosition).find((entry) => entry.kind === 'blocked');
        if (!blocked) throw cause;
        const { origin } = new URL(blocked.url);
        throw new Error(`${printableUrl(url)} redirects to ${origin}, which is not on the app's origin.`, {
          cause,
        });
      });
      const rest = await waitForRest(session, this.connection, { ...afterLoad, deadline }, baseline);
      if (isFirstUrl && rest.state !== 'frozen') this.origins.add((await this.location()).origin);
      return rest;
    });
  }

  /** Does something to the page, and waits until its apps are at rest. */
  async act(action: () => Promise<unknown>, timeoutSeconds: number): Promise<Rest> {
    const activities = await Promise.all(this.apps.map(readActivity));
    const baseline: Baseline = {
      logPosition: this.session.driver.log.position(),
      pending: new Set(
        activities.flatMap(({ transitions, requests, waits }) => [...transitions, ...requests, ...waits]),
      ),
    };
    const limits = { ...afterAction, deadline: Date.now() + timeoutSeconds * 1_000 };
    return this.#confinedIf(true, async () => {
      // An action whose handler never returns does not end either.
      const timedOut = new Promise((resolve) => setTimeout(resolve, timeoutSeconds * 1_000).unref());
      await Promise.race([action(), timedOut]);
      return waitForRest({ ...this.session, timeoutSeconds }, this.connection, limits, baseline);
    });
  }

  /** Waits for a page that is loading by itself, as after a live reload. */
  waitForApps(limits: Pick<RestLimits, 'deadline'>): Promise<Rest> {
    const baseline = { logPosition: this.session.driver.log.position(), pending: new Set<string>() };
    return waitForRest(this.session, this.connection, { ...afterLoad, ...limits }, baseline);
  }

  async location(): Promise<URL> {
    return new URL(await this.evaluate<string>('location.href'));
  }

  /** Rejects if the page is stuck in a script, or has crashed. */
  evaluate<T>(expression: string): Promise<T> {
    // An evaluation also fails if the document goes while it runs, so it is tried again.
    const attempts = until(
      'the page',
      async () => ({ result: await this.session.driver.evaluate<T>(expression) }),
      responseTimeoutMs,
    );
    return within(responseTimeoutMs, attempts, 'The page does not answer.').then(({ result }) => result);
  }

  isResponsive(): Promise<boolean> {
    return this.evaluate<boolean>('true').catch(() => false);
  }

  /** A URL that differs only in its fragment would not load again, and the old apps must not be taken for new ones. */
  async #leaveDocument(): Promise<void> {
    if ((await this.location()).href === 'about:blank') return;
    const before = this.apps;
    await this.session.driver.evaluateInFrames(`dispatchEvent(new Event('${leavingEvent}'))`);
    await this.session.driver.navigate('about:blank');
    // The browser can lose a navigation that starts before the blank page is there.
    await until('the blank page', async () => (await this.location()).href === 'about:blank');
    await until('the page to close', () => !this.apps.some((app) => before.includes(app)));
  }

  async #confinedIf<T>(isConfined: boolean, work: () => Promise<T>): Promise<T> {
    this.#isConfined = isConfined;
    try {
      return await work();
    } finally {
      this.#isConfined = this.#isAlwaysConfined;
    }
  }
}
