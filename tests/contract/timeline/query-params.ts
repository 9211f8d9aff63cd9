import { contractOn, expect } from '../../support/protocol/index.ts';
import { defineBareRoute, recordTimeline, visit, withoutDefaultHooksAndRenders } from './steps.ts';

const bareRoute = `{
  queryParams: { search: { refreshModel: true } },
  model() { return 'loaded'; },
  actions: {
    queryParamsDidChange() {
      if (window.refreshesItself) this.refresh();
      return this._super(...arguments);
    },
  },
}`;

export function testQueryParams(name: string) {
  contractOn(name, ({ test }) => {
    test('a change of query params says why the model hook did not run, but only if it did not', async ({
      page,
      agent,
    }) => {
      await defineBareRoute(page, bareRoute);
      await page.evaluate(`{
        const { app, owner, container } = fixture;
        const Controller = owner.factoryFor ? owner.factoryFor('controller:basic').class : container.lookupFactory('controller:basic');
        void app.register('controller:bare', Controller.extend({ queryParams: ['page', 'search'], page: 1, search: '' }));
      }`);
      await visit(page, '/bare');
      const timeline = await recordTimeline(agent, withoutDefaultHooksAndRenders);
      const set = (key: string, value: string) =>
        page.evaluate(`fixture.set(fixture.lookup('controller:bare'), '${key}', ${value})`);
      const explained =
        'bare → bare: query params changed; model did not run, because page has no refreshModel';
      const reloaded = '…bare model: returned loaded';

      await set('page', '2');
      await timeline.expectLines(explained);
      await set('page', '1');
      await timeline.expectLines(explained, explained);
      await set('search', `'blue'`);
      await timeline.expectLines(reloaded);
      await page.evaluate('window.refreshesItself = true');
      await set('page', '3');
      await timeline.expectLines(reloaded, reloaded);
      expect((await timeline.text()).match(/did not run/g)).toHaveLength(2);
    });
  });
}
