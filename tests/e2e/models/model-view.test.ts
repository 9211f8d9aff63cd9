import { expect, modernBuild, onApp } from '../../support/index.ts';
import { button, openModel } from '../../support/ui/navigation.ts';
import { shows } from '../data/steps.ts';
import { diagramNode, openSchema, section } from './steps.ts';

onApp(modernBuild, ({ test }) => {
  test('a model shows its schema, its adapter and the request handlers', async ({ panel }) => {
    await openSchema(panel, 'post');
    await shows(section(panel, 'Attributes'), 'title string views number published boolean date date');
    await shows(
      section(panel, 'Relationships'),
      'author belongsTo, sync author none comments hasMany, async comment none',
    );
    await shows(
      section(panel, 'Adapter'),
      /adapter:post not defined.* adapter:application in use.* host not set namespace "api"/,
    );
    await shows(section(panel, 'Request handlers'), /CacheHandler LegacyNetworkHandler Fetch$/);
  });
});

onApp('3.28', ({ test }) => {
  test("the diagram opens a model, Load classes loads it, and a model's own adapter wins", async ({
    page,
    panel,
  }) => {
    await panel.openTab('Data');
    await button(panel, 'Diagram').click();
    await diagramNode(panel, 'comment').click();
    await shows(section(panel, 'Attributes'), 'body string');
    await button(panel, 'Load classes').click();
    await shows(
      section(panel, 'Serializer'),
      /serializer:comment not defined.* serializer:application in use/,
    );

    await page.evaluate(`{
      const { default: Model, attr, belongsTo } = require('@ember-data/model');
      fixture.app.register('adapter:single', class extends require('@ember-data/adapter/rest').default {
        host = 'https://api.example.test:8443';
        namespace = 'v2';
      });
      fixture.app.register('model:single', Model.extend({
        speed: attr('number', { defaultValue: 45 }),
        pressed: attr('date', { defaultValue: () => (window.defaultHasRun = true) }),
        label: belongsTo('lable'),
      }));
    }`);
    // The list of declared models is read when the tab opens.
    await panel.openTab('Info');
    await openModel(panel, 'single');
    await shows(section(panel, 'Attributes'), /speed number 45 pressed date ƒ/);
    await shows(section(panel, 'Relationships'), 'label belongsTo lable no such model');
    await shows(section(panel, 'Adapter'), /adapter:single in use.* adapter:application not reached/);
    await shows(section(panel, 'Adapter'), 'host "https://api.example.test:8443" namespace "v2"');
    const sideEffects = `[window.defaultHasRun, Object.keys(fixture.store()._adapterCache)]`;
    expect(await page.evaluate(sideEffects)).toEqual([undefined, []]);
    await page.evaluate(`void (fixture.store().adapterFor('single').namespace = 'v3')`);
    await shows(section(panel, 'Adapter'), 'namespace "v3"');
  });
});
