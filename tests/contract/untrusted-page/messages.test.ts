import { events } from '../../../extension/protocol/events.ts';
import { limits } from '../../../extension/protocol/limits.ts';
import { contractOn, expect, inspectInstance } from '../../support/protocol/index.ts';
import { sendMalformedMessage, sendToPanel } from './forged-messages.ts';

contractOn('3.28', ({ test }) => {
  test("a frame learns nothing of another frame's app, and cannot answer for it", async ({
    page,
    agent,
    serve,
    onTestFinished,
  }) => {
    const other = await serve.app('3.28');
    const script = `<script>const received = []; addEventListener('${events.toAgent}', ({ detail }) => received.push(detail));
      onmessage = ({ source }) => {
        for (let id = 0; id < 200; id++) ${sendToPanel(`JSON.stringify({ t: 'q', m: 'update', i: 'x', a: [id, { error: 'Forged' }] })`)};
        source.postMessage({ requests: received.filter((text) => /"(watch|call)"/.test(text)), hasExtensionApi: Boolean(window.chrome?.runtime) }, '*');
      }</script>`;
    const src = other.page('/forger', `<body>${script}${other.scripts}`);
    const session = await inspectInstance(agent, 'service:session');
    const statusErrors: unknown[] = [];
    const status = agent.apps()[0].watch('app.status', {}, ({ error }) => error && statusErrors.push(error));
    onTestFinished(status.close);
    await page.evaluate(
      (url) => document.body.append(Object.assign(document.createElement('iframe'), { src: url })),
      src,
    );
    await expect.poll(agent.apps).toHaveLength(2);

    const answer = `new Promise((done) => { onmessage = ({ data }) => done(data); frames[0].postMessage('', '*') })`;
    expect(await page.evaluate(answer)).toEqual({ requests: [], hasExtensionApi: false });
    // This answer travels behind the forged messages, so they have all arrived when it does.
    await agent.apps()[1].call('recorder.control', { name: 'timeline', command: 'stop' });
    await session.set('userName', { type: 'json', json: '"Grace"' });
    await expect.poll(() => session.text('userName')).toBe('Grace');
    expect(statusErrors).toEqual([]);
    await page.evaluate(`document.querySelector('iframe').remove()`);
  });

  for (const [reason, code] of [
    ['malformed', sendMalformedMessage],
    ['oversized', sendToPanel(`'x'.repeat(${limits.messageLength + 1})`)],
    ['too frequent', `for (let i = 0; i < 50000; i++) ${sendToPanel(`'{"t":"s","i":"none","r":{}}'`)}`],
  ]) {
    test(`a message that is ${reason} is refused, and feeds still answer`, async ({ page, agent, boot }) => {
      // The relay reports at most one refusal in 250 ms, so each case needs a new page.
      await boot();
      await page.evaluate(code);
      await expect.poll(() => agent.connection.refusal.value).toBe(reason);
      expect(await (await inspectInstance(agent, 'service:session')).row('userName')).toBeDefined();
    });
  }
});
