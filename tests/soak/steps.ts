// The steps that the soak repeats many times, and that the tests in tests/e2e/leaks run once.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { events } from '../../extension/protocol/events.ts';
import { agentFile } from '../../extension/protocol/transport.ts';
import type { Fixtures } from '../support/fixtures.ts';
import { type Build, expect, openApp, type Panel } from '../support/index.ts';
import {
  openDataView,
  openModel,
  openRequests,
  recordIds,
  startRecording,
} from '../support/ui/navigation.ts';
import { inspectorOf } from '../support/ui/inspector.ts';
import { viewTreeOf } from '../support/ui/view-tree.ts';
import { listenersOf, retainersOfSurvivors, watchAgent } from './memory.ts';

export const views = [
  'View Tree',
  'Routes',
  'Records',
  'Requests',
  'Container',
  'Timeline',
  'Problems',
  'Deprecations',
  'Promises',
  'Performance',
] as const;
export type View = (typeof views)[number];
export type Counts = Record<'components' | 'elements' | 'records' | 'apps', number>;
export const transitionsInRound = 6;

const inPage = readFileSync(join(import.meta.dirname, 'in-page.js'), 'utf8');
const recorders = ['timeline', 'requests', 'promises', 'performance', 'deprecations'];
const armRecorders = recorders
  .map((name) => `dispatchEvent(new CustomEvent('${events.record}', { detail: '${name}' }));`)
  .join('');

export async function show(panel: Panel, view: View) {
  if (view === 'Records' || view === 'Requests') await openDataView(panel, view);
  else await panel.openTab(view);
  if (view === 'Records') await openModel(panel, 'post');
}

/** Selects the last row of whatever shows, which most views then open in the inspector. */
export async function selectLastRow(panel: Panel) {
  const list = panel.view.locator('.row-scroller:has(.row)').last();
  // It sends a key and does not click, because the list may empty at any moment and a click would then wait.
  await list.evaluateAll((found) =>
    found[0]?.dispatchEvent(new KeyboardEvent('keydown', { key: 'End', bubbles: true })),
  );
}

export function stepsFor(
  build: Build,
  { app, panel, devtools }: Pick<Fixtures, 'app' | 'panel' | 'devtools'>,
) {
  const { page } = devtools.chromium();
  const choice = () => panel.getByRole('combobox', { name: 'Application' });
  const shownApp = () => choice().locator('option:checked').textContent();
  let testApps = 0;

  async function survivors() {
    await page.requestGC();
    return page.evaluate<Counts>('soak.alive()');
  }

  async function explain(error: unknown, references = ''): Promise<never> {
    await page.evaluate(`soak.markSurvivors(${references})`);
    console.error(`Kept alive by:\n${(await retainersOfSurvivors(page)).slice(0, 6).join('\n\n')}`);
    throw error;
  }

  return {
    page,
    survivors,

    async load() {
      await openApp(page, app);
      await page.evaluate(inPage);
    },

    /** Starts every recorder in this app by its button, and arms them for later apps as "Reload and record" does. */
    async recordEverything() {
      for (const tab of ['Timeline', 'Promises', 'Performance']) await startRecording(panel, tab);
      await openRequests(panel);
      await panel.openTab('Deprecations');
      await panel.getByText(/No deprecations since|A production build has no/).waitFor();
      await page.evaluate(armRecorders);
    },

    /** A buffer that is still filling would look like a leak. This and the first half of a phase fill all of them. */
    async fillRecorders() {
      await page.evaluate(`(async () => {
        for (let step = 0; step < 25 * ${transitionsInRound}; step++) await soak.step(step);
      })()`);
    },

    /** Does what the button does, but for every recorder at once. */
    async reloadAndRecord() {
      const before = await choice().inputValue();
      await panel.evaluate(`fetch(chrome.runtime.getURL('${agentFile}')).then((response) => response.text()).then(
        (agent) => chrome.devtools.inspectedWindow.reload({ injectedScript: agent + ${JSON.stringify(`\n;${armRecorders}`)} }))`);
      await expect.poll(async () => [before, ''].includes(await choice().inputValue())).toBe(false);
      await page.locator(app.ready).waitFor();
      await panel.status.getByRole('button', { name: 'Container' }).click();
      await inspectorOf(panel).title.waitFor();
      await selectLastRow(panel);
    },

    async transitions(rounds: number, afterEach?: () => Promise<unknown>) {
      for (let step = 0; step < rounds * transitionsInRound; step++) {
        await page.evaluate(`soak.step(${step})`);
        await afterEach?.();
      }
    },

    /** Alternates between whole applications and instances of a shared one, because test runners create both kinds. */
    async testApp({ inspected }: { inspected: boolean }) {
      await page.evaluate(`soak.bootTestApp(${build.traits.tracked && testApps++ % 2 === 1})`);
      if (inspected) {
        await expect.poll(() => choice().locator('option').count()).toBe(2);
        await choice().selectOption({ index: 1 });
      }
      await page.evaluate('soak.useTestApp()');
      if (inspected) {
        await panel.status.getByRole('button', { name: 'Container' }).click();
        await inspectorOf(panel).title.waitFor();
        await selectLastRow(panel);
      }
      await page.evaluate('soak.destroyTestApp()');
      if (inspected) await expect.poll(shownApp).not.toContain('#second');
    },

    /** Counts the objects that survive garbage collection since the last count, repeating until the count is stable. */
    async countSurvivors() {
      let [last, now] = [undefined as Counts | undefined, await survivors()];
      while (JSON.stringify(last) !== JSON.stringify(now)) [last, now] = [now, await survivors()];
      await page.evaluate('soak.forget()');
      return now;
    },

    /** Waits until no more survive than without a panel. The inspector retains what it shows, so it is moved away first. */
    async expectCollected(baseline: Counts) {
      await panel.status.getByRole('button', { name: 'Container' }).click();
      const excess = async () =>
        Object.entries(await survivors()).filter(([kind, count]) => count > baseline[kind as keyof Counts]);
      await expect.poll(excess).toEqual([]).catch(explain);
      await page.evaluate('soak.forget()');
    },

    /** Call it after `expectCollected`, when only the recording's snapshot of the object is left. */
    async expectSnapshotReadable() {
      await panel.openTab('Promises');
      await panel.search.fill('holds both');
      await panel.view
        .getByRole('button', { name: /^{component: .*records: Array\(1\)}/ })
        .first()
        .click();
      await panel.inspector.getByText('This object was garbage-collected').waitFor();
      await inspectorOf(panel).row('records').waitFor();
      await panel.search.fill('');
    },

    async expectPanelCorrect() {
      await page.evaluate(`fixture.visit('/')`);
      await expect.poll(() => choice().locator('option').count()).toBe(1);
      await panel.openTab('View Tree');
      await viewTreeOf(panel).select('x-counter');
      await page.evaluate(`fixture.set(fixture.counter, 'count', 42)`);
      await expect.poll(() => inspectorOf(panel).value('count').innerText()).toBe('42');
      expect(await viewTreeOf(panel).named('list-item').count()).toBe(3);
      await show(panel, 'Records');
      await expect.poll(async () => (await recordIds(panel)).sort()).toEqual(['1', '2', '3']);
      expect(await panel.getByRole('alert').allInnerTexts()).toEqual([]);
      // A round ends on this route, so the page's snapshot was taken here.
      await page.evaluate(`fixture.visit('/about')`);
    },

    /** Records the page's functions and listeners. The returned function closes DevTools and expects them unchanged. */
    async snapshotPage(workWithoutPanel: () => Promise<void>) {
      const changed = () => page.evaluate<string[]>('soak.changedShapes()');
      expect(await page.evaluate('soak.snapshotShapes()')).toBeGreaterThan(2_000);
      await workWithoutPanel();
      const own = new Set(await changed());
      const ours = async () => (await changed()).filter((path) => !own.has(path));
      const listeners = await listenersOf(page);

      return async function closeAndCompare() {
        expect((await ours()).length, 'wrappers while recording').toBeGreaterThan(20);
        expect(await watchAgent(page)).toBeGreaterThan(100);
        await devtools.closeDevTools();
        const left = 'soak.agent.filter((each) => each.deref())';
        await expect
          .poll(() => page.requestGC().then(() => page.evaluate(`${left}.length`)))
          .toBe(0)
          .catch((error) => explain(error, `${left}.slice(0, 1)`));
        expect(await listenersOf(page)).toEqual(listeners);
        expect(await ours()).toEqual([]);
      };
    },
  };
}
