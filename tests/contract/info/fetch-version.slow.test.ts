import { contractOn, expect } from '../../support/protocol/index.ts';

const chunks = {
  '/chunks/main.js': 'import{V as r}from"./shared.js";window.L?.registerCoreLibrary("Ember",r);',
  '/chunks/shared.js': 'const r="2.0.0",o="6.12.0";export{r,o as V};',
};

contractOn('1.0', ({ test }) => {
  test('the page follows a minified version into a chunk that no tag names', async ({ app, agent, boot }) => {
    for (const [path, body] of Object.entries(chunks))
      app.mock('GET', path, () => ({ headers: { 'content-type': 'text/javascript' }, body }));
    const html = `<!doctype html><body>${app.scripts}<script type="module" src="/chunks/main.js"></script>`;
    await boot({ url: app.page('/chunked', html) });
    // The scripts of this Ember hold no version in a form that the search knows, so only the chunks can answer.
    await expect.poll(() => agent.call('info.fetchVersion', {})).toBe('6.12.0');
  });
});
