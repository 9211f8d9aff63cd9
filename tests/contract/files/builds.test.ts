import { contract, expect, inspect, inspectInstance } from '../../support/protocol/index.ts';
import { watchTree } from '../view-tree/watch-tree.ts';
import { routeFiles, spelt } from './steps.ts';

contract('Files', ({ test, build }) => {
  const { traits, era } = build;

  test('a route and its parts name their files, as far as the build does', async ({ page, agent }) => {
    const template = expect.stringMatching(/^(app\/templates\/posts\.hbs|module app\/templates\/posts)$/);
    expect(await routeFiles(agent, 'posts')).toEqual(
      traits.modules
        ? ['module app/routes/posts', 'module app/controllers/posts', template]
        : [undefined, undefined, undefined],
    );
    expect(await routeFiles(agent, 'bare')).toEqual([undefined, undefined, undefined]);
    if (traits.modules) expect((await routeFiles(agent, 'unvisited'))[0]).toBe('module app/routes/unvisited');
    if (traits.lazyModules) expect(await page.evaluate('fixture.counts.unvisitedModule')).toBe(0);
    const { source } = await (await inspectInstance(agent, 'service:session')).latest();
    expect(spelt(source?.file)).toBe(traits.modules ? 'module app/services/session' : undefined);
    expect(source?.id ?? source?.excerpts?.[0]).toBeDefined();
  });

  test('a component names its file, whose it is, and the template that invoked it', async ({ agent }) => {
    const tree = watchTree(agent);
    const [counter, badge, link] = await Promise.all(
      ['x-counter', 'name-badge', 'link-to'].map((name) => tree.row(name)),
    );
    expect(counter).toMatchObject({ invokedBy: 'outlet index' });
    expect(counter.yielded).toBeUndefined();
    expect(link.origin).toBe('framework');
    if (era === 'vite') {
      // A bundle keeps no module for a component, and the row says so.
      expect(counter.file?.precision ?? 'guess').toBe('guess');
    } else if (traits.modules) {
      expect(counter.origin).toBe('app');
      expect(spelt(counter.file)).toBe('module app/components/x-counter');
      expect(spelt(counter.templateFile)).toMatch(/app\/(templates\/)?components\/x-counter(\.hbs)?$/);
      expect(spelt(badge.file)).toMatch(/app\/(templates\/)?components\/name-badge(\.hbs)?$/);
      expect(spelt((await tree.row('index')).file)).toMatch(/app\/templates\/index(\.hbs)?$/);
    }
    if (traits.modules) {
      const { source } = await (await inspect(agent, badge.subject)).latest();
      expect(source?.id ?? source?.excerpts?.[0]).toBeDefined();
    }
  });
});
