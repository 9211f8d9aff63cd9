import { events } from '../../../extension/protocol/events.ts';
import { sendMalformedMessage, sendToPanel } from '../../contract/untrusted-page/forged-messages.ts';
import { expect, modernBuild, onApp } from '../../support/index.ts';
import { inspectorOf } from '../../support/ui/inspector.ts';

onApp(modernBuild, ({ test }) => {
  test('a refused message shows a warning, and a forged answer fails only its own view', async ({
    page,
    panel,
  }) => {
    const inspector = inspectorOf(panel);
    await panel.status.getByText('production').waitFor();
    await page.evaluate(sendMalformedMessage);
    await panel.getByText('A message from the page was refused: malformed.').waitFor();

    await page.evaluate(`addEventListener('${events.toAgent}', ({ detail }) => {
      const { m: method, a: args } = JSON.parse(detail);
      if (method === 'watch' && args[2] === 'inspector.properties') window.feedId = args[0];
    })`);
    await inspector.openInstance('service:session');
    await inspector.row('userName').waitFor();
    await page.evaluate(
      sendToPanel(`JSON.stringify({ t: 'q', m: 'update', i: 'x', a: [feedId, { answer: { total: -1 } }] })`),
    );
    await expect.poll(() => panel.inspector.getByRole('alert').innerText()).toContain('malformed answer');
    await inspector.openInstance('router:main');
    expect(await panel.inspector.getByRole('alert').count()).toBe(0);
  });
});
