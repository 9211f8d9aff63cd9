import { events } from '../../../extension/protocol/events.ts';
import { expect, modernBuild, onApp } from '../../support/index.ts';
import { button } from '../../support/ui/navigation.ts';

const traces = `[!dispatchEvent(new CustomEvent('${events.agentStarting}', { cancelable: true })), sessionStorage.length]`;

onApp(modernBuild, ({ test }) => {
  test("one tab's Reload and record serves the others, and a page without the panel gets nothing", async ({
    page,
    panel,
    app,
    devtools,
  }) => {
    const attributes = { Title: 'Misspelt' };
    app.mock('GET', '/api/posts/4', () => ({ json: { data: { type: 'posts', id: '4', attributes } } }));
    await panel.openTab('Timeline');
    await button(panel, 'Record').waitFor();
    await page.evaluate(`history.replaceState(null, '', '/posts/4')`);
    await button(panel, 'Reload and record').click();
    await panel.getByRole('tab', { name: 'Problems (1)' }).waitFor();
    await panel.openTab('Performance');
    await button(panel, 'Stop').waitFor();
    await panel.view.getByText('application').first().waitFor();
    await panel.openTab('Problems');
    await panel.view.getByText('was dropped').click();
    await button(panel, 'request findRecord post 4').click();
    await panel.view.getByRole('row', { selected: true }).getByText('/api/posts/4').waitFor();

    // Nobody has looked at Promises, so that recording ends with the page.
    await page.reload();
    await panel.openTab('Timeline');
    await panel.view.getByText('posts.post').first().waitFor();
    await panel.openTab('Promises');
    await button(panel, 'Record').first().waitFor();

    const probe = app.page('/probe', `<script>window.found = ${traces}</script>`);
    const otherTab = await devtools.chromium().context.newPage();
    await otherTab.goto(probe);
    expect(await otherTab.evaluate('found')).toEqual([false, 0]);
    await otherTab.close();

    await devtools.closeDevTools();
    await expect.poll(() => page.evaluate(traces)).toEqual([false, 0]);
    await page.goto(probe);
    expect(await page.evaluate('found')).toEqual([false, 0]);
  });
});
