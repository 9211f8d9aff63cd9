import { serveParts } from './serve-parts.ts';
import {
  type Agent,
  type App,
  contractOn,
  expect,
  inspectInstance,
  type Page,
} from '../../support/protocol/index.ts';
import { type CheckFixture, runSteps } from './check-fixture.ts';
import { explanationOf, runChecks, summariesOf } from './findings.ts';
import { abandonedRecord } from './fixtures/abandoned-record.ts';
import { droppedKey } from './fixtures/dropped-key.ts';
import { failedHook } from './fixtures/failed-hook.ts';
import { invalidRecord } from './fixtures/invalid-record.ts';
import { loginRedirect } from './fixtures/login-redirect.ts';
import { serveMismatch } from './fixtures/mismatched-versions.ts';
import { missingModel } from './fixtures/missing-model.ts';
import { missingOutlet } from './fixtures/missing-outlet.ts';
import { missingService } from './fixtures/missing-service.ts';
import { misspeltName } from './fixtures/misspelt-name.ts';
import { requestBurst } from './fixtures/request-burst.ts';
import { shadowedRoute } from './fixtures/shadowed-route.ts';
import { skippedHook } from './fixtures/skipped-hook.ts';
import { undeclaredKey } from './fixtures/undeclared-key.ts';
import { unhandledAction } from './fixtures/unhandled-action.ts';
import { unusedTemplate } from './fixtures/unused-template.ts';

/** The fixtures are in the order in which their findings are listed. */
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

interface Context {
  page: Page;
  agent: Agent;
  app: App;
}

/** Boots one app made of these fixtures, and runs their steps. Nobody presses Record. */
async function runFixtures({ page, agent, app }: Context, selected: CheckFixture[], hasMistake: boolean) {
  const parts = selected.map((fixture) => fixture.part(hasMistake));
  app.reset();
  await agent.waitForNewApp(() => page.goto(serveParts(app, parts)));
  await page.getByRole('heading', { name: 'Parts' }).waitFor();
  for (const part of parts) await runSteps(page, part);
}

async function checkAllFixtures(context: Context, hasMistake: boolean) {
  // A missing outlet is detected only while its route is active, so that fixture goes last.
  const ordered = [...fixtures.filter((fixture) => fixture !== missingOutlet), missingOutlet];
  await runFixtures(context, ordered, hasMistake);
  const controller = await inspectInstance(context.agent, 'controller:application');
  await controller.evaluate('total');
  await expect
    .poll(() => controller.row('total'))
    .toMatchObject({ value: { text: '6' }, note: expect.stringContaining('depends on price') });
  return runChecks(context.agent);
}

/** Follows a link that passes the model and reloads at its URL. Returns what the panel would keep across the reload. */
async function followLinkAndReload(context: Context, hasMistake: boolean) {
  const { page, agent } = context;
  await runFixtures(context, [skippedHook], hasMistake);
  const beforeReload = await runChecks(agent);
  expect(summariesOf(beforeReload)).toEqual([]);
  await agent.reload();
  await expect.poll(() => page.evaluate('App._readinessDeferrals')).toBe(0);
  return beforeReload.memory;
}

contractOn(
  '1.6',
  ({ test }) => {
    test('each check reports the mistake in its fixture', async ({ page, agent, app }) => {
      const answer = await checkAllFixtures({ page, agent, app }, true);
      const summaries = summariesOf(answer);
      expect(summaries).toEqual(fixtures.flatMap(({ findings }) => findings));
      for (const { findings, explanation } of fixtures)
        expect.soft(explanationOf(answer.problems[summaries.indexOf(findings[0])])).toContain(explanation);
    });

    test('no check reports anything once the mistakes are corrected', async ({ page, agent, app }) => {
      expect(summariesOf(await checkAllFixtures({ page, agent, app }, false))).toEqual([]);
    });

    test('a skipped model hook is reported when its URL fails on reload', async ({ page, agent, app }) => {
      const memory = await followLinkAndReload({ page, agent, app }, true);
      await expect
        .poll(async () => summariesOf(await runChecks(agent, memory)))
        .toEqual(skippedHook.findings);
      const { problems } = await runChecks(agent, memory);
      expect(explanationOf(problems[0])).toContain(skippedHook.explanation);
    });

    test('a skipped model hook is not reported when its URL works on reload', async ({
      page,
      agent,
      app,
    }) => {
      const memory = await followLinkAndReload({ page, agent, app }, false);
      await page.getByRole('heading', { name: 'Parts' }).waitFor();
      expect(summariesOf(await runChecks(agent, memory))).toEqual([]);
    });

    test('an Ember Data that needs a later Ember is reported', async ({
      page,
      agent,
      app,
      serve,
      errors,
    }) => {
      errors.allow(/./);
      const url = serveMismatch(app, await serve.app('1.10'));
      await agent.waitForNewApp(() => page.goto(url));
      const answer = await runChecks(agent);
      expect(summariesOf(answer)).toEqual([
        'Ember 1.6.1 and Ember Data 1.0.0-beta.14.1 do not work together',
      ]);
      expect(explanationOf(answer.problems[0])).toContain('needs Ember 1.8');
    });
  },
  { open: false },
);
