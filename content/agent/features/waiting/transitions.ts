import { maskUrlSecrets } from '../../../../extension/protocol/secrets.ts';
import { hasTransitionObjects, readRouter } from '../../../ember/router/router.ts';
import { doesSettledFollowRouter } from '../../../ember/waiting/test-page.ts';
import {
  type AwaitedHook,
  type PendingTransition,
  watchPendingTransition,
} from '../../../ember/waiting/transition.ts';
import type { Scope } from '../../runtime/scope.ts';
import {
  ageOf,
  createStartNoter,
  earlierStart,
  keyOf,
  type Start,
  type Wait,
  waitsOf,
  type WaitSource,
} from './source.ts';

function detailOf(awaited: AwaitedHook | undefined): string {
  if (!awaited) return 'the hook that it waits for is not known';
  const { hooks, routeName } = awaited;
  return `waits for ${hooks.length > 0 ? hooks.map((hook) => `${hook}()`).join(' or ') : 'the code'} of ${routeName}`;
}

export function transitionSource({ app, values }: Scope): WaitSource {
  const noteStart = createStartNoter('Transition started');
  const starts = new WeakMap<object, Start>();
  const watch = watchPendingTransition(app, (event) => starts.set(event, noteStart()));
  const watchStart = earlierStart();

  function describe({ event, transition, from, to, awaited }: PendingTransition): Wait {
    const start = starts.get(event) ?? watchStart;
    return {
      key: keyOf('transition', transition),
      name: `${from ?? '(start)'} → ${maskUrlSecrets(to ?? '(unknown)')}`,
      detail: detailOf(awaited),
      age: ageOf(start),
      stack: start.stack && (() => start.stack),
      objects: () => ({
        subject: values.preview(transition),
        owner: awaited?.route && values.preview(awaited.route),
      }),
    };
  }

  return {
    kind: 'transition',
    count: () => Number(watch.pending() !== undefined),
    list: () =>
      waitsOf(
        [watch.pending()].filter((each) => each !== undefined),
        describe,
      ),
    holdsSettled: () => doesSettledFollowRouter(app),
    coverage() {
      const router = readRouter(app);
      return router && !hasTransitionObjects(router)
        ? {
            isRead: false,
            limitation: 'Transitions are not listed, because this version of Ember keeps no record of them.',
          }
        : { isRead: true };
    },
    stop: watch.stop,
  };
}
