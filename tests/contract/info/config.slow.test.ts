import { contractOn, expect } from '../../support/protocol/index.ts';
import { configMetaTag, factsIn, maskedConfig } from './facts.ts';

contractOn(
  '2.18',
  ({ test }) => {
    test("the config's secrets do not leave the page until the user reveals them", async ({
      app,
      agent,
      boot,
    }) => {
      await boot({ url: app.page('/configured', `<!doctype html>${configMetaTag}<body>${app.scripts}`) });
      const masked = await agent.read('info.summary', { showSecrets: false, version: undefined });
      expect(factsIn(masked, 'Config')).toEqual(maskedConfig);
      expect(JSON.stringify(masked)).not.toContain('hidden');
      expect(factsIn(masked, 'EmberENV')).toContain('EXTEND_PROTOTYPES.Array false');
      expect(factsIn(masked, 'Libraries')).toEqual(
        expect.arrayContaining(['Ember 2.18.2', 'Ember Data 2.18.5']),
      );

      const revealed = await agent.read('info.summary', { showSecrets: true, version: undefined });
      expect(factsIn(revealed, 'Config')).toContain('APP.stripeKey "hidden-2"');
    });
  },
  { open: false },
);
