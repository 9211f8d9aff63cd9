import { contract, expect } from '../../support/protocol/index.ts';

contract('Recording', ({ test, build }) => {
  test('each recorder attaches, or says what it cannot watch', async ({ agent }) => {
    const expected = {
      timeline: [],
      performance: [],
      requests: build.traits.store ? [] : [expect.stringContaining('has not created one')],
      deprecations: build.mode === 'production' ? [expect.stringContaining('production build')] : [],
    };
    for (const name of ['timeline', 'performance', 'requests', 'deprecations'] as const) {
      await agent.record(name);
      expect((await agent.read('recorder.status', { name })).gaps, name).toEqual(expected[name]);
      await agent.record(name, 'stop');
      expect((await agent.read('recorder.status', { name })).gaps, name).toEqual([]);
    }
  });
});
