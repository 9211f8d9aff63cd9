import { events } from '../../../extension/protocol/events.ts';
import { contractOn, expect } from '../../support/protocol/index.ts';

const disableHook = `dispatchEvent(new Event('${events.disableHook}'));`;
const setItYourself = /is off in this page.* arguments\. To turn it on, the page must set/;

contractOn(
  '5.12-prod',
  ({ test }) => {
    test.for([
      ['assigns no EmberENV', '', false, setItYourself],
      ['assigns no EmberENV, and loaded without the hook', disableHook, false, setItYourself],
      ['assigns an EmberENV, and loaded without the hook', disableHook, true, /Reloading the page/],
    ] as const)(
      'a page that %s gets advice that can help',
      async ([, setUp, hasEnv, advice], { agent, app, boot }) => {
        const vendorPath = /src="([^"]*vendor\.js)"/.exec(app.scripts)![1];
        const vendor = await (await fetch(new URL(vendorPath, app.url))).text();
        // Ember CLI assigns the global at the start of vendor.js.
        const code = hasEnv ? vendor : vendor.replaceAll('window.EmberENV', 'window.unusedENV');
        app.page('/changed-vendor.js', code, { 'content-type': 'text/javascript; charset=utf-8' });
        const scripts = app.scripts.replace(vendorPath, '/changed-vendor.js');
        await boot({ url: app.page('/advice', `<!doctype html><body><script>${setUp}</script>${scripts}`) });
        const tree = agent.watch('viewTree.rows', { search: '', extras: false });
        await expect.poll(async () => (await tree.latest()).limitation).toMatch(advice);
      },
    );
  },
  { open: false },
);
