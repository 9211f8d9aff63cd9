import { contract, expect, minorOf } from '../../support/protocol/index.ts';
import { factsIn } from './facts.ts';

contract('Info', ({ test, build }) => {
  test('it names the version, the libraries and what works on this build', async ({ app, agent }) => {
    const isVite = build.era === 'vite';
    const version = isVite ? await agent.call('info.fetchVersion', {}) : undefined;
    const requests = [...app.requests];
    const info = await agent.read('info.summary', { showSecrets: false, version });
    expect(app.requests).toEqual(requests);
    expect(factsIn(info, 'Application')).toEqual(
      expect.arrayContaining([expect.stringContaining(`Ember ${minorOf(build)}`), `Build ${build.mode}`]),
    );

    const libraries = factsIn(info, 'Libraries');
    expect(libraries).toContainEqual(expect.stringContaining(`Ember ${minorOf(build)}`));
    if (build.traits.earlyStore)
      expect(libraries).toEqual(['Ember 1.0.0', 'Ember Data 0.13', 'Handlebars 1.0.0', 'jQuery 1.9.1']);
    if (isVite && build.traits.store)
      expect(libraries).toContainEqual(expect.stringMatching(/^@warp-drive\/[\w-]+ \d+\.\d+\.\d+$/));

    const deprecations = build.mode === 'production' ? 'no A production build' : isVite ? 'partly' : 'yes';
    expect(factsIn(info, 'Supported here')).toEqual(
      expect.arrayContaining([
        'Routes yes',
        build.traits.promiseLabels
          ? 'Promises yes'
          : 'Promises partly This version of RSVP gives promises no labels.',
        expect.stringContaining(build.traits.store ? 'Data yes' : 'Data no The app has not created'),
        expect.stringContaining(`Deprecations ${deprecations}`),
      ]),
    );
    if (build.traits.tracked)
      expect(factsIn(info, 'Optional features')).toContain('default-async-observers on');
  });
});
