import type { PromiseRow } from '../../../extension/protocol/promises.ts';
import { contract, expect, type OpenFeed } from '../../support/protocol/index.ts';
import { createChains, exposeRsvp } from './page-scripts.ts';

const describePrototype = `JSON.stringify(Object.entries(Object.getOwnPropertyDescriptors(P.prototype))
  .map(([key, descriptor]) => [key, Object.keys(descriptor), descriptor.enumerable]))`;

/** Writes a row with a dash for each level of its chain, and `T` if it has a duration. */
function rowText({ depth = 0, label = 'then', state, unhandled, result, durationMs }: PromiseRow) {
  const cells = [label, unhandled ? 'unhandled' : state, result?.text, durationMs !== undefined && 'T'];
  return '-'.repeat(depth) + cells.filter(Boolean).join(' ');
}

/** The oldest RSVP creates a promise of its own, "derived from" another, in order to adopt that one. */
const rowsOf = async (chains: OpenFeed<'promises.chains'>) =>
  (await chains.latest()).rows.map(rowText).filter((text) => !text.includes('derived from'));

contract('Promises', ({ test, build }) => {
  if (!build.traits.promiseLabels) {
    test('promises with no labels are recorded from the boot, and Stop leaves RSVP as it was', async ({
      page,
      agent,
      boot,
    }) => {
      await page.evaluate(exposeRsvp);
      const untouched = await page.evaluate(describePrototype);
      await boot({ record: ['promises'] });
      await page.evaluate(exposeRsvp);
      const chains = agent.watch('promises.chains', { search: '', state: 'all' });
      await expect.poll(() => rowsOf(chains)).toContainEqual(expect.stringContaining('fulfilled'));
      await agent.record('promises', 'clear');
      await page.evaluate(`void fixture.run(() => {
        new P((resolve) => (window.finish = resolve)).then(() => { throw new Error('Bad shape'); }).then(null, () => 'saved');
        new P((resolve, reject) => reject('lost'));
      })`);
      await expect.poll(() => rowsOf(chains)).toContain('--then pending');
      await page.evaluate('fixture.run(() => finish({ id: 7 }))');
      await expect
        .poll(() => rowsOf(chains))
        .toEqual([
          'then fulfilled {id: 7} T',
          '-then rejected Error: Bad shape T',
          '--then fulfilled saved T',
          'then unhandled lost T',
        ]);
      await agent.record('promises', 'stop');
      expect(await page.evaluate(describePrototype)).toBe(untouched);
    });
    return;
  }

  test('chains update as they settle, and Stop leaves RSVP as it was', async ({ page, agent }) => {
    await page.evaluate(exposeRsvp);
    const untouched = await page.evaluate(describePrototype);
    const chains = agent.watch('promises.chains', { search: 'my', state: 'all' });
    expect(await chains.latest()).toMatchObject({ supported: true, rows: [] });
    await agent.record('promises');
    await page.evaluate(createChains);
    await expect.poll(() => rowsOf(chains)).toContain('--my rescue pending');
    await page.evaluate('fixture.run(() => finish({ id: 7 }))');
    await expect
      .poll(() => rowsOf(chains))
      .toEqual([
        'my fetch fulfilled {id: 7} T',
        '-my parse rejected Error: Bad shape T',
        '--my rescue fulfilled saved T',
        'my ready fulfilled 1 T',
        '-my next fulfilled 2 T',
        'my lost unhandled undefined T',
        'my inner fulfilled 2 T',
      ]);
    await agent.record('promises', 'stop');
    expect(await page.evaluate(describePrototype)).toBe(untouched);
  });

  test('recording the boot includes its promises', async ({ page, agent, boot }) => {
    await boot({ record: ['promises'] });
    const chains = agent.watch('promises.chains', { search: 'application', state: 'all' });
    await expect.poll(() => rowsOf(chains)).toContainEqual(expect.stringMatching(/application.* fulfilled/));
    expect(await page.evaluate(`'_guidKey' in {}`)).toBe(false);
  });
});
