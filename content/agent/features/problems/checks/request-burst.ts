import { findsOneRecord, type StoreRequest } from '../../../../ember/requests/request.ts';
import type { Check } from '../check.ts';
import { modelLink, requestLink } from '../links.ts';
import { formatHttpRequest } from '../format.ts';
import { needsWatchedStore } from '../requirements.ts';

const minBurstSize = 5;
/** Requests within this time are too close together for the user to have caused each one. */
const burstWindowMs = 250;

function isSingleFind(request: StoreRequest): boolean {
  return findsOneRecord(request) && request.url !== undefined && request.model !== undefined;
}

function largestBurst(requests: StoreRequest[]): StoreRequest[] {
  return requests
    .map(({ startedAt }) =>
      requests.filter((each) => each.startedAt >= startedAt && each.startedAt - startedAt < burstWindowMs),
    )
    .reduce((largest, burst) => (burst.length > largest.length ? burst : largest), []);
}

export const requestBurst: Check = {
  name: 'request-burst',
  title: 'Records fetched one by one',
  readsEvents: true,
  severity: 'warning',
  dependsOn: ['requests'],
  whyUnavailable: needsWatchedStore,
  *find(context, previousFindings) {
    // A burst stays listed after newer requests have taken the place of its own.
    yield* previousFindings;
    const finds = context.requests().filter(isSingleFind);
    for (const type of new Set(finds.flatMap(({ model }) => model ?? []))) {
      yield;
      const burst = largestBurst(finds.filter(({ model }) => model === type));
      const count = new Set(burst.map(({ ids }) => ids?.[0])).size;
      if (count < minBurstSize || !burst[0]) continue;
      yield {
        key: type,
        what: `${count} \`${type}\` records were fetched at once, with one request each`,
        why: `Each was asked for by its id, as in \`${formatHttpRequest(burst[0])}\`. A list that reads an async relationship on each row does this.`,
        change:
          'Have the server include them with their parent, or fetch them with one query. In all but the earliest Ember Data, `coalesceFindRequests` on the adapter joins such requests.',
        links: [modelLink(type), ...burst.slice(0, 3).map((request) => requestLink(context, request))],
      };
    }
  },
};
