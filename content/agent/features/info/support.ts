import type { Fact } from '../../../../extension/protocol/info.ts';
import type { App } from '../../../ember/app.ts';
import { deprecationCoverage } from '../../../ember/deprecations/watch.ts';
import { recordIfProgrammingError } from '../../../ember/faults.ts';
import { promisePrototypeOf } from '../../../ember/promises/rsvp.ts';
import { messageOf } from '../../../ember/reflect.ts';
import { readRenderTree, timingLimitation } from '../../../ember/render/index.ts';
import { readResolver } from '../../../ember/resolver/resolver.ts';
import { readRouter } from '../../../ember/router/router.ts';
import { readStores } from '../../../ember/store/store.ts';

type Support = Pick<Fact, 'text' | 'note'>;

const supported = (limitation?: string): Support =>
  limitation ? { text: 'partly', note: limitation } : { text: 'yes' };
const unsupported = (note: string): Support => ({ text: 'no', note });

const noRouter = 'The app has not started its router.';

function routerSupport(app: App): Support {
  return readRouter(app) ? supported(readResolver(app).caveat) : unsupported(noRouter);
}

/** Each probe asks the same reader that its tab uses. */
const probes: Record<string, (app: App) => Support> = {
  'View Tree': (app) => supported(readRenderTree(app).limitation()),
  Routes: routerSupport,
  Data: (app) =>
    readStores(app).length > 0
      ? supported()
      : unsupported('The app has not created an Ember Data or WarpDrive store.'),
  Container: (app) => supported(readResolver(app).caveat),
  Timeline: (app) => (readRouter(app) ? supported() : unsupported(noRouter)),
  Problems: routerSupport,
  Deprecations(app) {
    const coverage = deprecationCoverage(app);
    if (coverage === 'none') return unsupported('A production build has no deprecations.');
    return supported(
      coverage === 'all' ? undefined : 'Those that the app silences need “Reload and record”.',
    );
  },
  Promises: (app) => (promisePrototypeOf(app) ? supported() : unsupported('The app’s RSVP is out of reach.')),
  Performance: (app) => supported(timingLimitation(app)),
};

export function supportOf(app: App): Fact[] {
  return Object.entries(probes).map(([name, probe]) => {
    try {
      return { name, ...probe(app) };
    } catch (error) {
      recordIfProgrammingError(error);
      return { name, ...unsupported(messageOf(error)) };
    }
  });
}
