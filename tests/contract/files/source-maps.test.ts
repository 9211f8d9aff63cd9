import { contractOn, expect } from '../../support/protocol/index.ts';
import { watchTree } from '../view-tree/watch-tree.ts';
import { spelt } from './steps.ts';

contractOn('vite-7.4-prod', ({ test }) => {
  test("a minified component's guess gives way to the file in a source map", async ({ page, app, agent }) => {
    const url = await page.evaluate<string, never>(`document.querySelector('script[type=module]').src`);
    const code = await (await fetch(url)).text();
    // The map gives the whole line that has the template to one file.
    const line = code.split('\n').findIndex((text) => text.includes('"badge"'));
    const sources = ['../../app/components/name-badge.hbs'];
    const map = { version: 3, sources, names: [], mappings: `${';'.repeat(line)}AAAA` };
    app.mock('GET', '/main.map', () => ({ json: map }));
    app.mock('GET', new URL(url).pathname, () => ({ body: code, headers: { SourceMap: '/main.map' } }));
    // The browser would otherwise answer from its cache.
    await page.evaluate(`fetch('${url}', { cache: 'reload' }).then((response) => response.text())`);

    const tree = watchTree(agent);
    const file = async () => spelt((await tree.row('name-badge')).file);
    expect(await file()).toBe('probably app/components/name-badge');
    expect(app.requests).not.toContain('GET /main.map');
    expect(await agent.call('files.readScripts', {})).toBe(1);
    await expect.poll(file).toBe('app/components/name-badge.hbs');
  });
});
