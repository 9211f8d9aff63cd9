import { events } from '../../extension/protocol/events.ts';
import { limits } from '../../extension/protocol/limits.ts';
import { expect, onApp } from '../support/index.ts';
import { inspectorOf } from '../support/ui/inspector.ts';

const send = (detail: string) => `dispatchEvent(new CustomEvent('${events.toPanel}', { detail: ${detail} }))`;

onApp('3.28', ({ test }) => {
  for (const [why, code] of [
    ['malformed', send(`'{"t":"q","m":"constructor","a":[]}'`)],
    ['oversized', send(`'x'.repeat(${limits.messageLength + 1})`)],
    ['too frequent', `for (let i = 0; i < 50000; i++) ${send(`'{"t":"s","i":"none","r":{}}'`)}`],
  ]) {
    test(`a message that is ${why} is refused with a note, and the panel stays usable`, async ({
      page,
      panel,
    }) => {
      await panel.status.getByText('Ember 3.28').waitFor();
      await page.evaluate(code);
      await panel.getByText(`A message from the page was refused: ${why}.`).waitFor();
      await inspectorOf(panel).show(page, '{ alive: true }');
      await expect.poll(() => inspectorOf(panel).text('alive')).toBe('alive true');
    });
  }

  test('a forged answer costs only its own view', async ({ page, panel }) => {
    await page.evaluate(`addEventListener('${events.toAgent}', ({ detail }) => {
      const { m, a } = JSON.parse(detail);
      if (m === 'watch' && a[2] === 'inspector.properties') window.feed = a[0];
    })`);
    await inspectorOf(panel).openInstance('service:session');
    await inspectorOf(panel).row('userName').waitFor();
    await page.evaluate(
      send(`JSON.stringify({ t: 'q', m: 'update', i: 'x', a: [feed, { answer: { total: -1 } }] })`),
    );
    await expect.poll(() => panel.inspector.getByRole('alert').innerText()).toContain('malformed answer');
    await inspectorOf(panel).openInstance('router:main');
    expect(await panel.inspector.getByRole('alert').count()).toBe(0);
  });

  test("a frame hears nothing of another frame's app, and cannot answer for it", async ({
    page,
    panel,
    serve,
  }) => {
    const other = await serve.app('3.28');
    const spy = `<script>const heard = []; addEventListener('${events.toAgent}', ({ detail }) => heard.push(detail));
      onmessage = ({ source }) => {
        for (let id = 0; id < 50; id++) ${send(`JSON.stringify({ t: 'q', m: 'update', i: 'x', a: [id, { error: 'Forged' }] })`)};
        source.postMessage({ heard: heard.filter((text) => /"(watch|call)"/.test(text)), api: typeof chrome !== 'undefined' && Boolean(chrome.runtime) }, '*');
      }</script>`;
    const src = other.page('/spy', `<body>${spy}${other.scripts}`);
    await inspectorOf(panel).openInstance('service:session');
    await page.evaluate(
      (url) => document.body.append(Object.assign(document.createElement('iframe'), { src: url })),
      src,
    );
    await expect
      .poll(() => panel.getByRole('combobox', { name: 'Application' }).locator('option').count())
      .toBe(2);
    const answer = `new Promise((done) => { onmessage = ({ data }) => done(data); frames[0].postMessage('', '*') })`;
    expect(await page.evaluate(answer)).toEqual({ heard: [], api: false });
    await inspectorOf(panel).edit('userName', 'Grace');
    await expect.poll(() => inspectorOf(panel).value('userName').innerText()).toBe('"Grace"');
    expect(await panel.getByText('Forged').count()).toBe(0);
  });
});
