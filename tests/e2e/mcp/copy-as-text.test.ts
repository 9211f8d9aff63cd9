import { expect, modernBuild, onApp, type Locator, type Panel } from '../../support/index.ts';
import { inspectorOf } from '../../support/ui/inspector.ts';
import { viewTreeOf } from '../../support/ui/view-tree.ts';
import { catchOutput, openRecord } from '../data/steps.ts';
import { details, selectFinding } from '../problems/problems-tab.ts';
import { idAfter, startServer } from './client.ts';

async function copy(panel: Panel, region: Locator) {
  const output = await catchOutput(panel);
  await region.getByRole('button', { name: 'Copy as text' }).click();
  await expect.poll(async () => (await output()).length).toBeGreaterThan(0);
  return (await output())[0];
}

/** A copy has no ids, and its last line does not tell how to ask for more. */
const comparable = (text: string) =>
  text.replace(/ #\d+/g, '').replace(/\n(\(\.\.\.\) is not|search or all).*$/, '');

onApp(modernBuild, ({ test }) => {
  test("a component is copied as the server's text, and keeps what was evaluated", async ({ app, panel }) => {
    await panel.openTab('View Tree');
    await viewTreeOf(panel).select('x-counter');
    const inspector = inspectorOf(panel);
    await inspector.row('count').first().waitFor();
    const copied = await copy(panel, panel.inspector);
    expect(copied).toMatch(/^ {2}label: "Clicks"/m);

    const { ask } = await startServer([app.url]);
    const id = idAfter(await ask('view_tree', { search: 'x-counter' }), '<XCounter>');
    expect(comparable(copied)).toBe(comparable(await ask('inspect', { id })));

    await inspector.value('summary').click();
    await expect.poll(() => inspector.text('summary')).toContain('Clicks: 0');
    for (const attempt of [1, 2])
      expect(await copy(panel, panel.inspector), `copy ${attempt}`).toContain('summary: "Clicks: 0"');
  });

  test('a record and a finding are copied, with their secrets masked', async ({ page, panel, errors }) => {
    errors.allow('No entry');
    await page.evaluate(`{
      fixture.set(fixture.peek('post', '1'), 'title', 'See /feed?token=hidden');
      const Route = fixture.owner.factoryFor('route:basic').class;
      fixture.app.register('route:bare', class extends Route { model() { throw new Error('No entry'); } });
    }`);
    await openRecord(panel, 'post', 'See /feed');
    const record = await copy(panel, panel.inspector);
    expect(record).toMatch(/^post 1\b.*title: "See \/feed\?token=••••••" \(was "Hello Ember"\)/s);
    expect(record).not.toContain('hidden');

    await panel.openTab('Problems');
    await page.evaluate(`void fixture.visit('/bare').catch(() => 'The transition is meant to fail.')`);
    await selectFinding(panel, 'No entry');
    expect(await copy(panel, details(panel))).toMatch(
      /^error \[failed-hook] "The transition to `bare` failed .*No entry"\n {2}Why: ".*"\n {2}Change: ".*"\n {2}See: route bare/,
    );
  });
});
