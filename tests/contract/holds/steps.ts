import type { FailureStatus } from '../../../extension/protocol/holds.ts';
import type { Agent, Page } from '../../support/protocol/index.ts';

export function holdsOf(agent: Agent) {
  const feed = agent.watch('holds.list', {});
  return {
    holdRoute: (name: string) => agent.call('holds.start', { kind: 'route', name, mode: 'hold' }),
    failRoute: (name: string) => agent.call('holds.start', { kind: 'route', name, mode: 'fail' }),
    holdRequests: (name: string) => agent.call('holds.start', { kind: 'requests', name, mode: 'hold' }),
    failRequests: (name: string, status: FailureStatus) =>
      agent.call('holds.start', { kind: 'requests', name, mode: 'fail', status }),
    releaseAll: () => agent.call('holds.end', {}),
    /** Each hold as a line such as `hold posts 1`. */
    lines: async () => (await feed.latest()).map(({ mode, name, count }) => `${mode} ${name} ${count}`),
  };
}

/**
 * Starts an expression in the app's run loop without waiting for it. The function that this returns gives `pending`,
 * `fulfilled`, or the error's class, status and message.
 */
export async function startInApp(page: Page, code: string) {
  const id = await page.evaluate<number, never>(`fixture.run(() => {
    const outcomes = (window.outcomes ??= []);
    const id = outcomes.push('pending') - 1;
    const store = fixture.store();
    const router = fixture.lookup('router:main');
    const query = (type) => (store.peekAll ? store.query(type, { id }) : store.findQuery(store.recordForReference ? App[Ember.String.classify(type)] : type, { id }));
    (${code}).then(
      () => void (outcomes[id] = 'fulfilled'),
      (error) => void (outcomes[id] = ['rejected', error?.code, error?.status ?? error?.errors?.[0]?.status, error?.message].join(' ')),
    );
    return id;
  })`);
  return () => page.evaluate<string, never>(`outcomes[${id}]`);
}
