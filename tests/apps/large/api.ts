import { setTimeout } from 'node:timers/promises';
import { firstOf, on, type Site } from '../server.ts';
import { resourcesOf } from './models.ts';

const longPollMs = 30_000;

/** Fleet's server. It reads records, echoes a save, and holds a query for events as a long poll. */
export function largeApi(): Pick<Site, 'api' | 'release'> {
  const heldPolls = new Set<() => void>();

  const poll = on('GET', '/api/v2/event', async () => {
    const released = new Promise<void>((resolve) => heldPolls.add(resolve));
    await Promise.race([released, setTimeout(longPollMs, undefined, { ref: false })]);
    return { json: { data: [] } };
  });

  const records = on('*', /^\/api\/v2\/([\w-]+)(?:\/(\d+))?$/, async ({ method, body, params }) => {
    const [type = '', id] = params;
    if (method === 'PATCH') return { json: JSON.parse(body) as unknown };
    const resources = resourcesOf(type);
    // Longer lists take longer, so that the bars of a timeline differ.
    await setTimeout(10 + 2 * resources.length);
    const data = id ? resources.find((resource) => resource.id === id) : resources;
    return method === 'GET' && data ? { json: { data } } : undefined;
  });

  return {
    api: firstOf([poll, records]),
    async release() {
      for (const release of heldPolls) release();
      heldPolls.clear();
    },
  };
}
