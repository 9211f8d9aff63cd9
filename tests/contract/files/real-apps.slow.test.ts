import { type Agent, contractOn, expect, inspectInstance } from '../../support/protocol/index.ts';
import { spyOnOverlays } from '../view-tree/overlays.ts';
import { watchTree } from '../view-tree/watch-tree.ts';
import { routeFiles, spelt } from './steps.ts';

const allRows = async (agent: Agent, hideInternals = false) =>
  (await agent.read('viewTree.rows', { search: '', extras: false, hideInternals })).rows;

contractOn('large', ({ test }) => {
  test('a guess becomes the real file once the scripts have been read', async ({ agent, app }) => {
    const find = async (name: string) => (await allRows(agent)).find((row) => row.name === name)!;
    const requests = app.requests.length;
    expect(spelt((await find('<DeploymentsRow>')).file)).toBe('probably app/components/deployments-row');
    expect(app.requests.slice(requests).filter((request) => request.includes('.js'))).toEqual([]);

    await agent.call('files.readScripts', {});
    const row = await find('<DeploymentsRow>');
    expect(row).toMatchObject({ origin: 'app', invokedBy: '<DeploymentsList>', yielded: true });
    expect([row.file, row.templateFile].map(spelt)).toEqual([
      'app/components/deployments/row.js',
      'app/components/deployments/row.hbs',
    ]);
    expect(spelt((await find('<DeploymentsStatusBadge>')).file)).toBe(
      'app/components/deployments/status-badge.gjs',
    );
    expect(await find('<FdsButton>')).toMatchObject({
      origin: 'addon',
      file: { package: '@fleet/design-system', path: '@fleet/design-system/dist/components/fds/button.js' },
    });
    const rows = await allRows(agent);
    expect(rows.filter(({ origin, invokedBy }) => !origin || invokedBy?.includes(' or '))).toEqual([]);
    expect(await routeFiles(agent, 'projects.project.deployments.deployment')).toContain(
      'app/templates/projects/project/deployments/deployment.gjs',
    );
  });

  test("the tree folds an addon's internals, and keeps what the app has written", async ({ agent }) => {
    await agent.call('files.readScripts', {});
    const names = new Set((await allRows(agent, true)).map(({ name }) => name));
    for (const name of ['<FdsButton>', '<DeploymentsRow>', '<DeploymentsStatusBadge>', '<FdsTableCell>'])
      expect(names).toContain(name);
    for (const name of ['<FdsInteractive>', '<FdsBox>', '<FdsIcon>']) expect(names).not.toContain(name);
  });

  test("the picker goes to the app's own component, and keys reach the inner ones", async ({
    page,
    agent,
  }) => {
    await agent.call('files.readScripts', {});
    const overlay = await spyOnOverlays(page);
    const picker = agent.watch('viewTree.pick', {});
    await picker.latest();
    await page.locator('.status-badge .fds-text').first().hover();
    await expect
      .poll(overlay.label)
      .toMatch(/^<DeploymentsStatusBadge> .*status-badge\.gjs .*Shift for <FdsText>/);
    await page.keyboard.down('Shift');
    await expect.poll(overlay.label).toMatch(/^<FdsText>/);
    await page.keyboard.up('Shift');
    await page.keyboard.press('ArrowDown');
    await expect.poll(overlay.label).toMatch(/^<FdsBadge>/);
    picker.setQuery({ steps: -1 });
    await expect.poll(overlay.label).toMatch(/^<DeploymentsStatusBadge>/);
    await page.locator('.status-badge .fds-text').first().click();
    await expect
      .poll(async () => (await picker.latest()).found?.subject.text)
      .toBe('<DeploymentsStatusBadge>');
  });
});

contractOn('ghost-5', ({ test }) => {
  test("Ghost's minified components name their modules, apart from those of its addons", async ({
    agent,
  }) => {
    await watchTree(agent).row('power-select');
    const rows = (await allRows(agent)).filter(({ kind }) => kind === 'component');
    expect(rows.filter(({ file, origin }) => !origin || file?.precision === 'guess')).toEqual([]);
    const select = rows.find(({ name }) => name === '<PowerSelect>');
    expect(select).toMatchObject({
      origin: 'addon',
      file: { path: 'ember-power-select/components/power-select' },
    });
    const item = rows.find(({ name }) => name === '<PostsList::ListItem>');
    expect([item?.file, item?.templateFile].map(spelt)).toEqual([
      'module app/components/posts-list/list-item',
      'app/components/posts-list/list-item.hbs',
    ]);
    expect(item).toMatchObject({ invokedBy: '<PostsList::List>', yielded: true });
    expect((await allRows(agent, true)).map(({ name }) => name)).not.toContain('<BasicDropdown>');
    const { source } = await (await inspectInstance(agent, 'service:liquid-fire-transitions')).latest();
    expect(spelt(source?.file)).toBe('module liquid-wormhole/services/liquid-fire-transitions');
  });
});
