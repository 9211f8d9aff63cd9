import { readText } from '../../apps/cache.ts';
import { builds } from '../../apps/index.ts';
import { toAmd, withCompiledTemplates } from '../../apps/stacks/amd-modules.ts';
import { buildEmptyApp } from '../../apps/stacks/ember-cli.ts';
import { contractOn, expect } from '../../support/protocol/index.ts';
import { watchTree } from './watch-tree.ts';

for (const build of builds.filter(({ name }) => ['3.12-prod', '5.12-prod'].includes(name))) {
  contractOn(build.name, ({ test }) => {
    test('a yielded template-only component has its name, however short', async ({ page, agent }) => {
      const folder = build.traits.templateOnly ? 'components' : 'templates/components';
      const source = {
        [`${folder}/x-menu.hbs`]:
          '<ul>{{yield (hash Item=(component "menu/item") Tab=(component @tab))}}</ul>',
        [`${folder}/menu/item.hbs`]: '<li></li>',
        [`${folder}/tab.hbs`]: '<li></li>',
        'templates/bare.hbs': '<XMenu @tab="tab" as |m|><m.Item /><m.Tab /></XMenu>',
      };
      const compiler = readText(await buildEmptyApp(build), 'template-compiler.cjs');
      await page.evaluate(`{
        ${await toAmd('shelf', withCompiledTemplates(source, build, compiler))}
        ${build.traits.templateOnly ? '' : 'Ember.ENV._TEMPLATE_ONLY_GLIMMER_COMPONENTS = true;'}
        fixture.visit('/bare');
      }`);
      const tree = watchTree(agent);
      await expect
        .poll(async () => (await tree.outline()).slice(-2))
        .toEqual(
          ['   menu::item', '   tab'].map((name) =>
            build.traits.templateOnly ? name : name.replace('::', '/'),
          ),
        );
    });
  });
}
