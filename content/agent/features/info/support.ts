import type { Fact } from '../../../../extension/protocol/info.ts';
import { hasUnreadableTasks } from '../../../ember/addons/tasks.ts';
import type { App } from '../../../ember/app.ts';
import { deprecationCoverage } from '../../../ember/deprecations/watch.ts';
import { recordIfProgrammingError } from '../../../ember/faults.ts';
import { hasPromiseLabels, promisePrototypeOf } from '../../../ember/promises/rsvp.ts';
import { messageOf } from '../../../ember/reflect.ts';
import { readRenderTree, timingLimitation } from '../../../ember/render/index.ts';
import { readResolver } from '../../../ember/resolver/resolver.ts';
import { hasTransitionObjects, readRouter } from '../../../ember/router/router.ts';
import { runLoopOf } from '../../../ember/run-loop/run-loop.ts';
import { hasOwnDataAdapter } from '../../../ember/store/data-adapter.ts';
import { readStores } from '../../../ember/store/store.ts';
import { reportsOwnEvents } from '../../../ember/timeline/router-events.ts';

type Support = Pick<Fact, 'text' | 'note'>;

const supported = (limitation?: string): Support =>
  limitation ? { text: 'partly', note: limitation } : { text: 'yes' };
const unsupported = (note: string): Support => ({ text: 'no', note });

const noRouter = 'The app has not started its router.';

function routerSupport(app: App): Support {
  return readRouter(app) ? supported(readResolver(app).caveat) : unsupported(noRouter);
}

function timelineSupport(app: App): Support {
  const router = readRouter(app);
  if (!router) return unsupported(noRouter);
  if (!hasTransitionObjects(router)) return supported('Hooks are not recorded on this version of Ember.');
  return supported(
    reportsOwnEvents(router)
      ? undefined
      : 'Handlers of willTransition and error are not recorded on this version of Ember.',
  );
}

/** Each probe asks the same reader that its tab uses. */
const probes: Record<string, (app: App) => Support> = {
  'View Tree': (app) => supported(readRenderTree(app).limitation()),
  Routes: routerSupport,
  Data: (app) =>
    readStores(app).length > 0
      ? supported()
      : hasOwnDataAdapter(app)
        ? supported('The app’s own data adapter lists the records, once you choose it in Data.')
        : unsupported('The app has not created an Ember Data or WarpDrive store.'),
  Container: (app) => supported(readResolver(app).caveat),
  Timeline: timelineSupport,
  Waiting(app) {
    if (!runLoopOf(app)) return supported('Ember’s run loop is out of reach, so timers are not listed.');
    return supported(
      hasUnreadableTasks() ? 'The tasks of ember-concurrency before version 2 are not listed.' : undefined,
    );
  },
  Problems: routerSupport,
  Deprecations(app) {
    const coverage = deprecationCoverage(app);
    if (coverage === 'none') return unsupported('A production build has no deprecations.');
    return supported(
      coverage === 'all' ? undefined : 'Those that the app silences need “Reload and record”.',
    );
  },
  Promises(app) {
    const prototype = promisePrototypeOf(app);
    if (!prototype) return unsupported('The app’s RSVP is out of reach.');
    return supported(
      hasPromiseLabels(prototype) ? undefined : 'This version of RSVP gives promises no labels.',
    );
  },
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
