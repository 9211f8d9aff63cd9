import { findsOneRecord, type StoreRequest } from '../../../../ember/requests/request.ts';
import type { Check } from '../check.ts';
import { modelLink, requestLink } from '../links.ts';
import { httpOf } from '../words.ts';

const leastBurst = 5;
/** Too close together for a user to have asked for each. */
const burstMilliseconds = 250;

function isSingleFind(request: StoreRequest): boolean {
  return findsOneRecord(request) && request.url !== undefined && request.model !== undefined;
}

function largestBurst(requests: StoreRequest[]): StoreRequest[] {
  return requests
    .map(({ started }) =>
      requests.filter((each) => each.started >= started && each.started - started < burstMilliseconds),
    )
    .reduce((largest, burst) => (burst.length > largest.length ? burst : largest), []);
}

export const requestBurst: Check = {
  name: 'request-burst',
  severity: 'warning',
  reads: ['requests'],
  *find(scene) {
    const finds = scene.requests().filter(isSingleFind);
    for (const type of new Set(finds.flatMap(({ model }) => model ?? []))) {
      yield;
      const burst = largestBurst(finds.filter(({ model }) => model === type));
      const count = new Set(burst.map(({ ids }) => ids?.[0])).size;
      if (count < leastBurst || !burst[0]) continue;
      yield {
        key: type,
        what: `${count} \`${type}\` records were fetched at once, with one request each`,
        why: `Each was asked for by its id, as in \`${httpOf(burst[0])}\`. A list that reads an async relationship on each row does this.`,
        change:
          'Have the server include them with their parent, or fetch them with one query. In all but the earliest Ember Data, `coalesceFindRequests` on the adapter joins such requests.',
        links: [modelLink(type), ...burst.slice(0, 3).map((request) => requestLink(scene, request))],
      };
    }
  },
};
