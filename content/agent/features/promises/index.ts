import type { promisesContract } from '../../../../extension/protocol/promises.ts';
import { sendToConsole } from '../inspector/console.ts';
import type { Scope } from '../../runtime/scope.ts';
import { pollWhileActive } from '../../runtime/activity.ts';
import type { Endpoints } from '../../runtime/endpoints.ts';
import { recordingOf } from '../../runtime/recording/recording.ts';
import { errorWithStack, framesOf, stackText } from '../stacks/frames.ts';
import { promiseChains } from './chains.ts';
import { promiseRecorder, type PromiseEntry } from './recorder.ts';
import type { Feature } from '../../runtime/feature.ts';

function findEntry(scope: Scope, key: string): PromiseEntry | undefined {
  return recordingOf(scope, promiseRecorder)
    .entries()
    .find((each) => each.key === key);
}

const endpoints: Endpoints<typeof promisesContract> = {
  'promises.chains': promiseChains,

  'promises.stack': (subscription) => {
    let shown: { key: string; error: Error } | undefined;
    pollWhileActive(subscription, 1_000);
    return ({ key }) => {
      const entry = findEntry(subscription, key);
      if (!entry) return null;
      const { label = 'created here', stack } = entry;
      const text = typeof stack === 'string' ? stack : stackText(stack);
      if (shown?.key !== key) shown = { key, error: errorWithStack(`Promise ${label}`, text) };
      return { frames: framesOf(shown.error), error: subscription.values.preview(shown.error) };
    };
  },

  'promises.send'(scope, { key }) {
    const entry = findEntry(scope, key);
    if (!entry) throw new Error('This promise is no longer in the recording.');
    if (entry.state !== 'pending') return sendToConsole(entry.result);
    const promise = entry.trace.promise.deref();
    if (!promise) throw new Error('This promise was garbage-collected.');
    sendToConsole(promise);
  },
};

export const promisesFeature: Feature<typeof promisesContract> = { endpoints, recorder: promiseRecorder };
