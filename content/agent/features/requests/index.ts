import type { RequestFilters, requestsContract } from '../../../../extension/protocol/requests.ts';
import { nameMatcher } from '../../../../extension/protocol/search.ts';
import type { StoreRequest } from '../../../ember/requests/request.ts';
import { pollWhileActive } from '../../runtime/activity.ts';
import type { Subscription } from '../../runtime/scope.ts';
import type { Endpoints } from '../../runtime/endpoints.ts';
import { followRecording } from '../../runtime/recording/recording.ts';
import { clampRange, treeWindow } from '../../runtime/tree-window.ts';
import { keptTree, type PayloadNode, rawTree } from './payload-trees.ts';
import { beginRecording, requestRecorder } from './recorder.ts';
import { detailsOf, droppedKeyNames, keyOf, rowOf, textsOf } from './rows.ts';
import type { Feature } from '../../runtime/feature.ts';

/** The feeds are polled, because records enter and leave the store without any change to the log. */
const pollIntervalMs = 1_000;

function followRequests(subscription: Subscription): () => StoreRequest[] {
  const recording = followRecording(subscription, requestRecorder);
  pollWhileActive(subscription, pollIntervalMs);
  return () => recording.entries();
}

function requestMatcher({
  search,
  problemsOnly,
  unmasked,
}: RequestFilters): (request: StoreRequest) => boolean {
  const matches = nameMatcher(search);
  return (request) => {
    if (problemsOnly && request.failure === undefined && droppedKeyNames(request).length === 0) return false;
    if (!matches) return true;
    const { call, method, url, status, state, failure } = textsOf(request, unmasked);
    // A pasted URL has the origin, which the app may have left out.
    const absoluteUrl = url?.startsWith('/') ? location.origin + url : url;
    return matches([call, method, absoluteUrl, state === 'cancelled' ? state : status, failure].join('|'));
  };
}

const endpoints: Endpoints<typeof requestsContract> = {
  'requests.begin': beginRecording,
  'requests.list': (subscription) => {
    const requests = followRequests(subscription);
    return (query) => {
      const found = requests().filter(requestMatcher(query));
      const { start, end } = clampRange(query, found.length);
      const rows = found.slice(start, end).map((request) => rowOf(subscription, request, query.unmasked));
      return { total: found.length, start, rows };
    };
  },
  'requests.details': (subscription) => {
    const requests = followRequests(subscription);
    return ({ key, unmasked }) => {
      const request = requests().find((each) => keyOf(each) === key);
      return request ? detailsOf(subscription, request, unmasked) : null;
    };
  },
  'requests.payload': (subscription) => {
    const requests = followRequests(subscription);
    let roots: PayloadNode[] = [];
    let builtVersion = '';
    const tree = treeWindow<PayloadNode>({
      roots: () => roots,
      children: (node) => node.children,
      key: (node) => node.key,
    });
    return (query, signal) => {
      const { key, side, unmasked } = query;
      const request = requests().find((each) => keyOf(each) === key);
      const version = JSON.stringify([
        key,
        side,
        unmasked,
        request?.state,
        request?.recordCount,
        !request?.payload,
      ]);
      if (version !== builtVersion || side === 'kept') {
        if (!request) roots = [];
        else roots = side === 'raw' ? rawTree(request, unmasked) : keptTree(subscription, request, unmasked);
        builtVersion = version;
        tree.invalidate();
      }
      return tree.read(
        query,
        { id: '' },
        ({ name, value, mark, note }) => ({ name, value, mark, note }),
        signal,
      );
    };
  },
};

export const requestsFeature: Feature<typeof requestsContract> = { endpoints, recorder: requestRecorder };
