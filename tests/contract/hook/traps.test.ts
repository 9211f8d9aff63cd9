import { events } from '../../../extension/protocol/events.ts';
import { contractOn, expect } from '../../support/protocol/index.ts';

const isTrapped = `'EmberENV' in window || 'isNamespace' in {}`;

contractOn(
  'vite-7.4-prod',
  ({ test }) => {
    test("the page's own EmberENV keeps its settings, and no trap is left", async ({
      page,
      agent,
      app,
      boot,
    }) => {
      const env = '<script>window.EmberENV = { MINE: 1, _DEBUG_RENDER_TREE: false }</script>';
      await boot({ url: app.page('/own', `<body>${env}${app.scripts}`) });
      const { rows } = await agent.read('viewTree.rows', { search: '', extras: false });
      expect(rows.map(({ name }) => name)).toContainEqual(expect.stringMatching(/name-?badge/i));
      const state = `[Object.getOwnPropertyDescriptor(window, 'EmberENV').value.MINE, 'isNamespace' in {}]`;
      expect(await page.evaluate(state)).toEqual([1, false]);
    });

    test('a page without Ember gets no message, DOM change, global or log', async ({
      page,
      agent,
      serve,
      pageConsole,
    }) => {
      const observe = `const observed = []; addEventListener('message', (event) => observed.push(event.data));
        const observer = new MutationObserver((changes) => observed.push(...changes.map(({ type }) => type)));
        onload = () => observer.observe(document, { subtree: true, childList: true, attributes: true });`;
      const site = await serve.pages({
        '/': `<body><p data-controller="posts">{{braces}}</p><script>${observe}</script>`,
        '/a.svg': {
          body: '<svg xmlns="http://www.w3.org/2000/svg"/>',
          headers: { 'content-type': 'image/svg+xml' },
        },
        '/a.xml': { body: '<feed/>', headers: { 'content-type': 'application/xml' } },
      });
      async function openWithPanel(url: string) {
        await page.goto(url);
        await page.evaluate(`new Promise((done) => addEventListener('${events.detectEmber}', () => done()))`);
        expect([agent.apps(), agent.connection.hasUnreachableApp.value]).toEqual([[], false]);
      }

      await openWithPanel(site.url);
      const globals = 'Object.keys(window).filter((key) => /ember/i.test(key))';
      expect(await page.evaluate(`[observed, ${globals}, 'isNamespace' in {}]`)).toEqual([[], [], false]);
      expect(await page.evaluate('typeof EmberENV')).toBe('undefined');
      for (const path of ['a.svg', 'a.xml']) {
        await openWithPanel(site.url + path);
        expect(await page.evaluate(isTrapped)).toBe(false);
      }
      expect(pageConsole).toEqual([]);
    });

    test('traps that never fire are removed 20 s after the page has loaded', async ({
      browser,
      serve,
      onTestFinished,
    }) => {
      const site = await serve.pages({ '/': '<script>window.usesEmber = Boolean(window.EmberENV)</script>' });
      // The test needs a tab of its own, because a panel keeps the traps set and virtual time cannot be turned off.
      const context = browser.chromiumPage().context();
      const tab = await context.newPage();
      onTestFinished(() => tab.close());
      await tab.goto(site.url);
      const protocol = await context.newCDPSession(tab);
      async function advanceTime(budget: number) {
        const expired = new Promise((done) => protocol.once('Emulation.virtualTimeBudgetExpired', done));
        await protocol.send('Emulation.setVirtualTimePolicy', { policy: 'advance', budget });
        await expired;
      }

      await advanceTime(10_000);
      expect(await tab.evaluate(`[usesEmber, 'EmberENV' in window, 'isNamespace' in {}]`)).toEqual([
        false,
        true,
        true,
      ]);
      await advanceTime(10_500);
      expect(await tab.evaluate(isTrapped)).toBe(false);
    });
  },
  { open: false },
);
