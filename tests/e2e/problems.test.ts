import { inspectorOf } from '../support/ui/inspector.ts';
import { contract, expect, onApp, type Page, type Panel } from '../support/index.ts';
import { abandonedRecord } from './problems/abandoned-record.ts';
import { droppedKey } from './problems/dropped-key.ts';
import { failedHook } from './problems/failed-hook.ts';
import { serveParts, takeSteps } from './problems/fixture.ts';
import { invalidRecord } from './problems/invalid-record.ts';
import { loginRedirect } from './problems/login-redirect.ts';
import { serveMismatch } from './problems/mismatched-versions.ts';
import { missingModel } from './problems/missing-model.ts';
import { missingOutlet } from './problems/missing-outlet.ts';
import { missingService } from './problems/missing-service.ts';
import { misspeltName } from './problems/misspelt-name.ts';
import { explanationOf, findings, problemsTab, record, settledFindings } from './problems/panel.ts';
import { requestBurst } from './problems/request-burst.ts';
import { shadowedRoute } from './problems/shadowed-route.ts';
import { skippedHook } from './problems/skipped-hook.ts';
import { undeclaredKey } from './problems/undeclared-key.ts';
import { unhandledAction } from './problems/unhandled-action.ts';
import { unusedTemplate } from './problems/unused-template.ts';
import { defineRoute, visit } from './routes-panel.ts';

contract('Problems', ({ test, build: { traits } }) => {
  test('a sound app has none, checking creates nothing, and a hook that throws is named', async ({
    page,
    panel,
    errors,
  }) => {
    errors.allow('No shelf');
    const state = '[fixture.instantiated(), fixture.counts]';
    await visit(page, '/posts/1');
    const before = await page.evaluate(state);
    expect(await settledFindings(panel)).toEqual([]);
    expect(await page.evaluate(state)).toEqual(before);

    await record(panel);
    await defineRoute(page, 'bare', `{ model() { throw new Error('No shelf'); }, actions: { error() {} } }`);
    await visit(page, '/bare').catch(() => {});
    await expect
      .poll(() => findings(panel))
      .toEqual(['The transition to bare failed in the model hook of bare: No shelf']);
    expect(await problemsTab(panel).innerText()).toBe('Problems (1)');
  });

  test('an evaluated getter or computed property lists what it depends on', async ({ page, panel }) => {
    const inspector = inspectorOf(panel);
    await inspector.show(
      page,
      `Object.defineProperty(fixture.counter, 'greeting', {
      get: (() => { const session = fixture.lookup('service:session'); return () => session.userName; })(),
    })`,
    );
    for (const name of ['doubled', 'summary', 'greeting']) await inspector.value(name).click();
    await expect.poll(() => inspector.text('greeting')).toContain('"Ada"');
    expect(await inspector.text('doubled')).toBe('doubled 0 depends on count computed');
    expect(await inspector.text('summary')).toContain('depends on label, count ');
    if (traits.tracked) expect(await inspector.text('greeting')).toContain('depends on session.userName ');
  });
});

/** In the order that their findings are listed. */
const fixtures = [
  failedHook,
  unhandledAction,
  missingOutlet,
  missingService,
  missingModel,
  misspeltName,
  unusedTemplate,
  shadowedRoute,
  droppedKey,
  invalidRecord,
  abandonedRecord,
  requestBurst,
  undeclaredKey,
  loginRedirect,
];

async function evaluateTotal(panel: Panel) {
  const inspector = inspectorOf(panel);
  await inspector.openInstance('controller:application');
  await inspector.value('total').click();
  await expect.poll(() => inspector.text('total')).toContain('6 depends on price');
}

async function makeAll(page: Page, panel: Panel, url: string, wrong: boolean) {
  await page.goto(url);
  await record(panel);
  // A missing outlet is seen only while its route is active, so that one goes last.
  for (const fixture of [...fixtures.filter((each) => each !== missingOutlet), missingOutlet]) {
    await takeSteps(page, fixture.part(wrong));
  }
  await evaluateTotal(panel);
}

onApp(
  '1.6',
  ({ test }) => {
    test("each check names its fixture's mistake", async ({ page, panel, app }) => {
      await makeAll(
        page,
        panel,
        serveParts(
          app,
          fixtures.map(({ part }) => part(true)),
        ),
        true,
      );
      expect(await settledFindings(panel)).toEqual(fixtures.flatMap(({ says }) => says));
      for (const { says, explains } of fixtures)
        expect.soft(await explanationOf(panel, says[0])).toContain(explains);
    });

    test('no check finds anything in the fixtures without their mistakes', async ({ page, panel, app }) => {
      await makeAll(
        page,
        panel,
        serveParts(
          app,
          fixtures.map(({ part }) => part(false)),
        ),
        false,
      );
      expect(await settledFindings(panel)).toEqual([]);
    });

    for (const wrong of [true, false]) {
      test(`a skipped model hook is ${wrong ? 'named when' : 'no finding unless'} its URL fails on reload`, async ({
        page,
        panel,
        app,
      }) => {
        await page.goto(serveParts(app, [skippedHook.part(wrong)]));
        await record(panel);
        await takeSteps(page, skippedHook.part(wrong));
        expect(await settledFindings(panel)).toEqual([]);
        await page.evaluate('void (window.old = true)');
        await panel.view.getByRole('button', { name: 'Reload and record' }).click();
        await expect
          .poll(() => page.evaluate('!window.old && App._readinessDeferrals === 0').catch(() => false))
          .toBe(true);
        await panel.view.getByRole('button', { name: 'Stop' }).waitFor();
        if (!wrong) return expect(await settledFindings(panel)).toEqual([]);
        expect(await explanationOf(panel, skippedHook.says[0])).toContain(skippedHook.explains);
        expect(await findings(panel)).toEqual(skippedHook.says);
      });
    }

    test('an Ember Data that needs a later Ember is named', async ({ page, panel, app, serve, errors }) => {
      errors.allow(/./);
      await page.goto(serveMismatch(app, await serve.app('1.10')));
      await panel.openTab('Problems');
      const text = 'Ember 1.6.1 and Ember Data 1.0.0-beta.14.1 do not work together';
      expect(await explanationOf(panel, text)).toContain('needs Ember 1.8');
    });
  },
  { open: false },
);
