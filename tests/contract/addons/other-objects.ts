import {
  type Build,
  expect,
  inspectInstance,
  inspectProperty,
  type Test,
} from '../../support/protocol/index.ts';
import { inspectExpression, jsonEdit } from '../inspector/steps.ts';

export function testOtherObjects(test: Test, { traits }: Build) {
  test('a SafeString shows its text, and an object of a minified class its fields', async ({
    page,
    agent,
  }) => {
    const holder = await inspectExpression(
      agent,
      page,
      `(() => {
        class u { plain = 1; method = () => {}; }
        fixture.decorate(u, 'watched', fixture.imports.tracked);
        return {
          style: fixture.components.deployPanel.barStyle,
          minified: Object.assign(new u(), { watched: 'yes' }),
          named: new (class Basket { plain = 1; })(),
          nested: [fixture.components.deployPanel.barStyle],
        };
      })()`,
    );
    expect(await holder.text('style')).toBe('SafeString "width: 139px"');
    expect(await holder.text('minified')).toBe('{plain: 1, watched: "yes"}');
    expect(await holder.text('named')).toBe('Basket');
    expect(await holder.text('nested')).toBe('(1) [SafeString "width: 139px"]');
  });

  test('the session says whether it is authenticated, and keeps its token out of previews', async ({
    page,
    agent,
  }) => {
    const session = await inspectInstance(agent, 'service:session');
    expect(await session.latest()).toMatchObject({
      subject: { text: 'service:session (authenticated)' },
      summary: 'The session is authenticated by authenticator:token.',
    });
    expect((await session.sections())[0]).toBe('Session');
    expect(await session.text('data')).toBe('{authenticated: {…}}');
    expect(JSON.stringify(await session.latest())).not.toContain('made-up-token');

    await page.evaluate(`fixture.lookup('service:session').invalidate()`);
    await expect.poll(() => session.text('isAuthenticated')).toBe('false');
    expect((await session.latest()).subject.text).toBe('service:session (not authenticated)');
    await page.evaluate(
      `fixture.lookup('service:session').authenticate('authenticator:token', 'ada@example.com')`,
    );
  });

  test('the intl service shows its locale and its translations', async ({ page, agent }) => {
    await page.evaluate(`fixture.run(() => fixture.lookup('service:intl').setLocale(['de-de', 'en-us']))`);
    const intl = await inspectInstance(agent, 'service:intl');
    expect((await intl.latest()).subject.text).toBe('service:intl (de-de, en-us)');
    expect(await intl.text('primaryLocale')).toBe('de-de');
    expect(await (await inspectProperty(agent, intl, 'de-de')).text('title')).toBe('Startrampe');
  });

  test('a resource shows its value once it has run, and runs only on a click', async ({ page, agent }) => {
    const runs = () => page.evaluate<number>('fixture.counts.resources');
    const before = await runs();
    const owner = await inspectExpression(agent, page, 'fixture.components.helperState');
    expect(await owner.text('heat')).toBe('95');
    expect(await owner.text('unread')).toBe('(...)');
    expect(await owner.text('pot')).toBe('Resource (...)');
    expect(await owner.text('cups')).toBe('Cell {current: 2}');

    const pot = await inspectProperty(agent, owner, 'pot');
    expect(await runs()).toBe(before);
    await pot.evaluate('value');
    expect(await pot.text('litres')).toBe('2');
    expect(await runs()).toBe(before + 1);
    pot.close();

    await (
      await inspectExpression(agent, page, 'fixture.components.helperState.cups')
    ).set('current', jsonEdit(5));
    expect(await page.evaluate(`document.querySelector('.helper-state output').textContent`)).toBe(
      'hey!!! 95 95 5',
    );
  });

  // Version 7 has no classes of resources.
  if (!traits.gjs) {
    test('a resource of a class is neither created nor updated by looking', async ({ page, agent }) => {
      const timer = await inspectExpression(
        agent,
        page,
        `(() => {
          const { Resource, cell } = fixture.imports.resources;
          Object.assign(window, { minutes: cell(3), updates: 0 });
          class Timer extends Resource { modify([minutes]) { updates++; this.seconds = minutes * 60; } }
          return (window.timer = Timer.from(fixture.components.helperState, () => [minutes.current]));
        })()`,
      );
      expect(await timer.text('value')).toBe('(...)');
      expect(await page.evaluate('[updates, timer.seconds]')).toEqual([0, 180]);
      expect(await timer.text('seconds')).toBe('180');
      await page.evaluate('minutes.set(4)');
      expect(await timer.text('value')).toBe('(...)');
      expect(await page.evaluate('[updates, timer.seconds]')).toEqual([1, 240]);
    });
  }
}
