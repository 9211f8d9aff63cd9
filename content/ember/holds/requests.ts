import { allModels } from '../../../extension/protocol/holds.ts';
import type { App } from '../app.ts';
import { catchFault } from '../faults.ts';
import type { Stop } from '../patch.ts';
import { dataProperty } from '../reflect.ts';
import { onSettled } from '../requests/on-settled.ts';
import type { OutgoingRequest } from '../requests/outgoing.ts';
import { watchRequests } from '../requests/watch.ts';
import { failAdapterCall } from './failing-adapter.ts';
import { failHandlerCall, sendThroughHandler } from './failing-handlers.ts';
import { failedResponse } from './failing-http.ts';
import { type Gate, markDeliberate } from './gate.ts';
import { isRequestOf } from './request-models.ts';

function fail(app: App, outgoing: OutgoingRequest, status: number): unknown {
  const { call } = outgoing;
  const response = failedResponse(status);
  outgoing.update({ onPurpose: 'failed' });
  const promise =
    'context' in call
      ? failHandlerCall(outgoing, call, response)
      : failAdapterCall(app, outgoing, call, response);
  catchFault(() => onSettled(promise, (fulfilled, error) => fulfilled || markDeliberate(error)));
  return promise;
}

/**
 * Sends each request through the gate of its model, or else through that of all models. It adds no wrapper to those
 * that already watch the requests.
 */
export function gateRequests(app: App, gatesByModel: () => Map<string, Gate>): Stop {
  function gateOf(outgoing: OutgoingRequest): Gate | undefined {
    const gates = gatesByModel();
    const own = [...gates].find(([model]) => model !== allModels && isRequestOf(outgoing, model));
    return own?.[1] ?? gates.get(allModels);
  }

  return watchRequests(app, {
    onRequest() {},
    intercept(outgoing) {
      const { call, send } = outgoing;
      if ('context' in call && !call.isFirstHandler) return sendThroughHandler(outgoing);
      const gate = catchFault(() => gateOf(outgoing));
      if (!gate) return send();
      outgoing.update({ onPurpose: 'held' });
      const signal = 'context' in call ? dataProperty(call.options, 'signal') : undefined;
      return gate.enter({
        run: send,
        fail: (status) => fail(app, outgoing, status),
        signal: signal instanceof AbortSignal ? signal : undefined,
      });
    },
  });
}
