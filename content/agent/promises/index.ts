import type { promisesContract } from '../../../extension/protocol/promises.ts';
import { resultOf, stateOf } from '../../ember/promises/rsvp.ts';
import { sendToConsole } from '../console.ts';
import type { Feature, Scope } from '../feature.ts';
import { recordingOf } from '../recorder/recording.ts';
import { framesOf } from '../stacks/frames.ts';
import { promiseChains } from './chains.ts';
import { promiseRecorder, type Recorded } from './recorder.ts';

function find(scope: Scope, key: string): Recorded | undefined {
  return recordingOf(scope, promiseRecorder)
    .entries()
    .find((each) => each.key === key);
}

export const promises: Feature<typeof promisesContract> = {
  'promises.chains': promiseChains,

  'promises.stack': (subscription) => {
    subscription.poll(1_000);
    return ({ key }) => {
      const origin = find(subscription, key)?.origin;
      return origin ? { frames: framesOf(origin), error: subscription.values.preview(origin) } : null;
    };
  },

  'promises.send'(scope, { key }) {
    const promise = find(scope, key)?.traced.promise;
    if (!promise) throw new Error('This promise is no longer in the recording.');
    sendToConsole(stateOf(promise) === 'pending' ? promise : resultOf(promise));
  },
};
