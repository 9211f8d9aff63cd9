import { contractOn, expect } from '../../support/protocol/index.ts';
import { spyOnOverlays } from './overlays.ts';
import { watchTree } from './watch-tree.ts';

contractOn(
  '3.28',
  ({ test }) => {
    test('the overlay follows its component through a scroll and a resize', async ({ page, agent, boot }) => {
      await boot({ url: '?components=200' });
      const overlay = await spyOnOverlays(page);
      await watchTree(agent).highlight('x-counter');
      const before = await overlay.boxAround('.counter');
      await expect.poll(overlay.box).toEqual(before);
      await page.evaluate(
        `scrollBy(0, 40); document.body.style.width = '300px'; dispatchEvent(new Event('resize'))`,
      );
      const after = await overlay.boxAround('.counter');
      expect(after).not.toEqual(before);
      await expect.poll(overlay.box).toEqual(after);
    });
  },
  { open: false },
);

contractOn(
  'vite-7.4-prod',
  ({ test }) => {
    test('the overlay works under a strict CSP, and never parses the page’s text as HTML', async ({
      page,
      agent,
      app,
      boot,
    }) => {
      const headers = { 'content-security-policy': "default-src 'self'; require-trusted-types-for 'script'" };
      await boot({ url: app.page('/strict', `<!doctype html><body>${app.scripts}`, headers) });
      const [tree, overlay] = [watchTree(agent), await spyOnOverlays(page)];
      await page.evaluate(`{
        window.violations = [];
        addEventListener('securitypolicyviolation', (event) => violations.push(event.violatedDirective));
        fixture.set(fixture.lookup('controller:index'), 'model', '<img src=x onerror=alert(1)>');
      }`);
      await tree.highlight('x-counter');
      await expect
        .poll(overlay.label)
        .toMatch(
          /^<XCounter> .* in template index controller controller:index model <img src=x onerror=alert\(1\)>$/,
        );
      expect(await overlay.box()).toEqual(await overlay.boxAround('.counter'));
      expect(await page.evaluate('violations')).toEqual([]);
    });
  },
  { open: false },
);
