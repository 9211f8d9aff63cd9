import { contractOn, expect, inspectInstance } from '../../support/protocol/index.ts';
import { readInjections } from '../container/steps.ts';

contractOn(
  '3.12-prod',
  ({ test }) => {
    test('injections and computed properties are known after Reload and record', async ({
      page,
      agent,
      boot,
    }) => {
      await boot({ record: ['timeline'] });
      await page.evaluate(`{
        fixture.owner.register('gateway:mail', Ember.Object.extend({
          session: Ember.inject.service(), size: Ember.computed(() => 3) }));
        fixture.lookup('gateway:mail').get('size');
      }`);
      const mail = await inspectInstance(agent, 'gateway:mail');
      expect(await mail.row('session')).toMatchObject({ kind: 'service', value: { type: 'instance' } });
      expect(await mail.row('size')).toMatchObject({ kind: 'computed', value: { text: '3' } });
      expect((await readInjections(agent, 'service:session')).injectedBy).toContain(
        'gateway:mail as session',
      );
    });
  },
  { open: false },
);
