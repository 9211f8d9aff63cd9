import { contract, expect } from '../../support/protocol/index.ts';
import { recordTimeline, visit, watchTimeline } from '../timeline/steps.ts';
import { watchTree } from '../view-tree/watch-tree.ts';
import * as mistakes from './mistakes.ts';
import { expectFinding, renderFindings } from './steps.ts';

contract(
  'Render errors',
  ({ test, build }) => {
    const isDevelopment = build.mode === 'development';
    // A minified Embroider build of Ember 6.4 keeps no component names.
    const hasNames = build.name !== 'vite-6.4-prod';
    const outlook = isDevelopment ? 'cannot render until it is reloaded' : 'rest of that render was dropped';

    test('renders that finish give no finding, however many follow each other', async ({ page, agent }) => {
      await page.evaluate(mistakes.thirdItem(false));
      await page.locator('.item', { hasText: 'Item Clicks' }).waitFor();
      await page.evaluate(mistakes.badUpdate(false));
      await page.locator('.since', { hasText: '2021-01-01' }).waitFor();
      await page.evaluate(mistakes.loop(false));
      await page.locator('.count', { hasText: '51' }).waitFor();
      await page.evaluate(mistakes.backtrack(false));
      await page.locator('.since', { hasText: 'Written' }).waitFor();
      expect(await renderFindings(agent)).toEqual([]);
    });

    test('a hook that throws is named, and Ember.onerror still gets its error', async ({ page, agent }) => {
      await page.evaluate(mistakes.setOnerror);
      await page.evaluate(mistakes.badHook);
      const finding = await expectFinding(agent, /threw in a hook after rendering: No note$/);
      expect(finding.summary.split(' ')[0]).toBe(hasNames ? '<SideNote>' : '(aside.side-note)');
      expect(finding.explanation).toContain('@text="Aside"');
      expect(await page.evaluate('handled')).toEqual(['No note']);

      await page.getByRole('button', { name: 'Add' }).click();
      await expect
        .poll(async () => (await renderFindings(agent))[0]?.explanation)
        .toContain('has rendered again');
    });

    if (hasNames) {
      test('an error in the third item of a list marks that item', async ({ page, agent, boot, errors }) => {
        errors.allow('Broken on purpose');
        await boot();
        const tree = watchTree(agent);
        await tree.row('list-item', 2);
        await page.evaluate(mistakes.thirdItem(true));

        const finding = await expectFinding(agent, /^<ListItem> threw while rendering: Broken on purpose$/);
        expect(finding.chain).toEqual(['outlet application', 'outlet index', '<ListItem>']);
        expect(finding.explanation).toMatch(/Its arguments were @number=\{toString/);
        expect(finding.explanation).toContain(outlook);
        expect(finding.stack?.frames[0]?.name).toContain('broken');
        const marks = async () => (await tree.named('list-item')).map(({ error }) => error);
        await expect.poll(marks).toEqual([undefined, undefined, 'Broken on purpose']);
        expect(finding.marked).toEqual([(await tree.row('list-item', 2)).key]);
        expect((await (await tree.inspect('list-item', 2)).latest()).summary).toContain(outlook);
        expect(errors.page).toHaveLength(1);
      });

      test('an error in an update names the component that was updating', async ({
        page,
        agent,
        boot,
        errors,
      }) => {
        errors.allow('No date');
        await boot();
        await page.evaluate(mistakes.badUpdate(true));
        const finding = await expectFinding(agent, /^<XCounter> threw while rendering: No date$/);
        expect(finding.chain).toEqual(['outlet application', 'outlet index', '<XCounter>']);
      });

      test('a constructor that throws is under its transition in the Timeline', async ({
        page,
        agent,
        boot,
        errors,
      }) => {
        errors.allow('No counter');
        await boot({ url: '/about' });
        const timeline = await recordTimeline(agent);
        await page.evaluate(mistakes.badConstructor);
        await page.getByRole('link', { name: 'Home' }).click();
        await expectFinding(agent, /^<XCounter> threw while rendering: No counter$/);
        await timeline.expectLines(
          ' about → index: completed, but its render failed',
          '  Render failed: <XCounter> threw while rendering: No counter',
        );
      });

      test('a first render that throws explains the tree and the transition', async ({
        page,
        agent,
        app,
        errors,
      }) => {
        errors.allow('No date');
        await agent.waitForNewApp(() =>
          agent.recordBoot(['timeline'], async () => {
            await page.goto(`${app.url}?boot=manual`);
            await page.evaluate(mistakes.badFirstRender);
            await page.evaluate(mistakes.bootLater);
          }),
        );
        const finding = await expectFinding(agent, /^<XCounter> threw in the first render: No date$/);
        expect(finding.chain).toEqual(['outlet application', 'outlet index', '<XCounter>']);
        const tree = watchTree(agent);
        expect((await tree.row('x-counter')).error).toBe('No date');
        expect((await tree.latest()).renderError).toContain('threw in the first render');
        await watchTimeline(agent).expectLines(
          'start → index: completed, but its render failed',
          ' Render failed',
        );
      });
    } else {
      test('a component whose constructor threw is not called template-only', async ({
        page,
        agent,
        boot,
        errors,
      }) => {
        errors.allow('No counter');
        await boot({ url: '/about' });
        await page.evaluate(mistakes.badConstructor);
        await page.getByRole('link', { name: 'Home' }).click();
        await expectFinding(agent, /^\(unnamed component\) threw while rendering: No counter$/);
      });
    }

    if (isDevelopment) {
      test('backtracking names the property, its reader and its writer', async ({
        page,
        agent,
        boot,
        errors,
      }) => {
        errors.allow('You attempted to update');
        await boot();
        await page.evaluate(mistakes.backtrack(true));
        const finding = await expectFinding(
          agent,
          /^<XCounter> wrote userName of .*[sS]ession.* after .*application.* had read it in the same render$/,
        );
        expect(finding.explanation).toContain('this.session.userName');
      });
    }

    test('an endless loop names the properties in it', async ({ page, agent, boot, errors }) => {
      errors.allow(/infinite rendering invalidation|Maximum call stack|too much recursion/);
      await boot();
      await page.evaluate(mistakes.loop(true));
      const finding = await expectFinding(
        agent,
        /^Rendering went into an endless loop, in which \S+ and \S+ kept changing$/,
      );
      expect(finding.summary).toMatch(/\.count\b/);
      expect(finding.summary).toMatch(/\.text\b/);
      expect(finding.stack?.frames.length).toBeGreaterThan(0);
      expect((await watchTree(agent).latest()).renderError).toContain('render until it is reloaded');
    });
  },
  { only: ({ traits }) => traits.tracked },
);

contract(
  'Render errors',
  ({ test }) => {
    test('an older Ember’s render that throws is a finding', async ({ page, agent, errors }) => {
      errors.allow(/./);
      await visit(page, '/about');
      expect(await renderFindings(agent)).toEqual([]);
      await page.evaluate(mistakes.badFirstRender);
      await page.getByRole('link', { name: 'Home' }).click();
      await expect
        .poll(async () => (await renderFindings(agent))[0]?.summary)
        .toMatch(/\{\{x-counter\}\}.*: No date$/);
    });
  },
  { only: ({ traits }) => !traits.tracked },
);
