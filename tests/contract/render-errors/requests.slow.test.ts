import { contractOn, expect } from '../../support/protocol/index.ts';
import { visit } from '../timeline/steps.ts';
import { expectFinding, renderFindings } from './steps.ts';

contractOn('warp-drive', ({ test }) => {
  test('a <Request> with no error block is a finding only when its request fails', async ({
    page,
    agent,
    app,
    boot,
    errors,
  }) => {
    app.mock('GET', '/api/missing.json', () => ({ json: { data: [] } }));
    await visit(page, '/request-error');
    await page.locator('#load').click();
    await page.getByText('loaded').waitFor();
    expect(await renderFindings(agent)).toEqual([]);

    errors.allow(/404/);
    await boot({ url: '?again' });
    await visit(page, '/request-error');
    await page.locator('#load').click();
    const finding = await expectFinding(
      agent,
      /^<Request> has no error block, so it (rethrew the error|rendered nothing) when GET \/api\/missing.json got 404$/,
    );
    expect(finding.explanation).toContain('<:error as |error|>');
    expect(finding.marked).toHaveLength(1);
  });
});
