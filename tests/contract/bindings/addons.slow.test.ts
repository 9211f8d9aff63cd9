import { addonBuilds } from '../../apps/addons/site.ts';
import { contractOn, expect, inspect } from '../../support/protocol/index.ts';
import { runChecks, summariesOf } from '../problems/findings.ts';
import { watchTree } from '../view-tree/watch-tree.ts';
import { changeCases, showCases } from './cases.ts';
import { idioms } from './idioms.ts';
import { missingPaths, staleValues } from './mistakes.ts';
import { templateRows } from './template-rows.ts';

const mistakes = { ...staleValues, ...missingPaths };
const findingsOf = (cases: typeof mistakes) => Object.values(cases).map(({ finding }) => finding);
const corrected = Object.entries(mistakes).map(
  ([name, each]) => [name, { ...each, ...each.corrected }] as const,
);

for (const build of addonBuilds) {
  contractOn(build.name, ({ test }) => {
    test('a class helper and a resource open with their arguments, state and value', async ({
      page,
      agent,
    }) => {
      const counts = await page.evaluate('({ ...fixture.counts })');
      const rows = await templateRows(await watchTree(agent).inspect('helper-state'));
      const open = (label: RegExp) =>
        inspect(agent, rows.find(({ value }) => label.test(value?.text ?? ''))?.value);
      // A minifier may drop the name under which the template imports the helper.
      const helper = await open(build.name === 'addons-7.4-prod' ? /^helper / : /^helper shout$/);
      expect(await Promise.all(['value', '0', 'times'].map(helper.text))).toEqual(['hey!!!', 'hey', '3']);
      helper.close();
      const resource = await open(/^resource /);
      expect(await resource.text('value')).toBe('95');
      expect(summariesOf(await runChecks(agent))).toEqual([]);
      expect(await page.evaluate('fixture.counts')).toEqual(counts);
    });

    test('the corrected mistakes and the idioms of large apps give no finding', async ({ page, agent }) => {
      await showCases(page, { ...Object.fromEntries(corrected), ...idioms });
      const trapRuns = await page.evaluate('trapRuns');
      expect(summariesOf(await runChecks(agent))).toEqual([]);
      expect(await page.evaluate('trapRuns')).toBe(trapRuns);
      await changeCases(page);
      expect(summariesOf(await runChecks(agent))).toEqual([]);
    });

    test('each kind of stale value and missing path is reported', async ({ page, agent, boot }) => {
      await boot();
      await showCases(page, mistakes);
      expect(summariesOf(await runChecks(agent))).toEqual(findingsOf(missingPaths));
      await changeCases(page);
      expect(summariesOf(await runChecks(agent))).toEqual(findingsOf(mistakes));
    });

    test('a write that comes with no signal is found, and a finding passes to the next row that has it', async ({
      page,
      agent,
      boot,
    }) => {
      await boot();
      await showCases(page, {
        'row-list': {
          template:
            '{{#each this.none as |other|}}<ShowText @text={{other.name}} />{{/each}}{{#each this.rows as |row|}}<ShowText @text={{row.name}} />{{/each}}',
          init: 'this.rows = [{ name: "a" }, { name: "b" }]',
        },
      });
      const problems = agent.watch('problems.all', { memory: [] });
      const summaries = async () => summariesOf(await problems.latest());
      expect(await summaries()).toEqual([]);
      await page.evaluate(`cases['row-list'].rows.forEach((row) => (row.name += '!'))`);
      await expect.poll(summaries).toEqual(['<ShowText> shows "a", but row.name of <RowList> is "a!"']);
      await page.evaluate(`cases['row-list'].rows[0].name = 'a'`);
      await expect.poll(summaries).toEqual(['<ShowText> shows "b", but row.name of <RowList> is "b!"']);
    });
  });
}
