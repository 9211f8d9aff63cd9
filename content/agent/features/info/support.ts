import type { Fact } from '../../../../extension/protocol/info.ts';
import type { App } from '../../../ember/app.ts';
import { deprecationCoverage } from '../../../ember/deprecations/watch.ts';
import { promisePrototypeOf } from '../../../ember/promises/rsvp.ts';
import { messageOf } from '../../../ember/reflect.ts';
import { readRenderTree, timingLimitation } from '../../../ember/render/index.ts';
import { readResolver } from '../../../ember/resolver/resolver.ts';
import { readRouter } from '../../../ember/router/router.ts';
import { readStores } from '../../../ember/store/store.ts';

type Verdict = Pick<Fact, 'text' | 'note'>;

const unless = (limit: string | undefined): Verdict =>
  limit ? { text: 'partly', note: limit } : { text: 'yes' };
const no = (note: string): Verdict => ({ text: 'no', note });

const noRouter = 'The app has not started its router.';

function withRouter(app: App): Verdict {
  return readRouter(app) ? unless(readResolver(app).caveat) : no(noRouter);
}

/** Each asks the same seam that its tab reads. */
const probes: Record<string, (app: App) => Verdict> = {
  'View Tree': (app) => unless(readRenderTree(app).limitation()),
  Routes: withRouter,
  Data: (app) =>
    readStores(app).length > 0
      ? unless(undefined)
      : no('The app has not created an Ember Data or WarpDrive store.'),
  Container: (app) => unless(readResolver(app).caveat),
  Timeline: (app) => (readRouter(app) ? unless(undefined) : no(noRouter)),
  Problems: withRouter,
  Deprecations(app) {
    const coverage = deprecationCoverage(app);
    if (coverage === 'none') return no('A production build has no deprecations.');
    return unless(coverage === 'all' ? undefined : 'Those that the app silences need “Reload and record”.');
  },
  Promises: (app) => (promisePrototypeOf(app) ? unless(undefined) : no('The app’s RSVP is out of reach.')),
  Performance: (app) => unless(timingLimitation(app)),
};

export function supportOf(app: App): Fact[] {
  return Object.entries(probes).map(([name, probe]) => {
    try {
      return { name, ...probe(app) };
    } catch (error) {
      return { name, ...no(messageOf(error)) };
    }
  });
}
