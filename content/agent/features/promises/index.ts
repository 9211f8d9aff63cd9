import type { promisesContract } from '../../../../extension/protocol/promises.ts';
import { sendToConsole } from '../inspector/console.ts';
import type { Scope } from '../../runtime/scope.ts';
import type { Endpoints } from '../../runtime/endpoints.ts';
import { recordingOf } from '../../runtime/recording/recording.ts';
import { errorWith, framesOf, stackText } from '../stacks/frames.ts';
import { promiseChains } from './chains.ts';
import { promiseRecorder, type Recorded } from './recorder.ts';
import type { Feature } from '../../runtime/feature.ts';

function find(scope: Scope, key: string): Recorded | undefined {
  return recordingOf(scope, promiseRecorder)
    .entries()
    .find((each) => each.key === key);
}

const endpoints: Endpoints<typeof promisesContract> = {
  'promises.chains': promiseChains,

  'promises.stack': (subscription) => {
    let shown: { key: string; error: Error } | undefined;
    subscription.poll(1_000);
    return ({ key }) => {
      const entry = find(subscription, key);
      if (!entry) return null;
      const { label = 'made here', origin } = entry;
      const stack = typeof origin === 'string' ? origin : stackText(origin);
      if (shown?.key !== key) shown = { key, error: errorWith(`Promise ${label}`, stack) };
      return { frames: framesOf(shown.error), error: subscription.values.preview(shown.error) };
    };
  },

  'promises.send'(scope, { key }) {
    const entry = find(scope, key);
    if (!entry) throw new Error('This promise is no longer in the recording.');
    if (entry.state !== 'pending') return sendToConsole(entry.result);
    const promise = entry.traced.promise.deref();
    if (!promise) throw new Error('The app has let go of this promise.');
    sendToConsole(promise);
  },
};

export const promisesFeature: Feature<typeof promisesContract> = { endpoints, recorder: promiseRecorder };
