import type { Mode } from './builds.ts';
import { buildDemo } from '../../scripts/build-demo.ts';
import { serveDemo } from './demo-server.ts';
import type { Site } from './server.ts';

/** The demo has its own server. The test server proxies it, so that tests can add mocks and pages. */
export async function demoSite(mode: Mode): Promise<Site> {
  const folder = await buildDemo(mode);
  let server: ReturnType<typeof serveDemo> | undefined;
  async function stop(): Promise<void> {
    const stopping = server;
    server = undefined;
    await (await stopping)?.close();
  }
  return {
    entry: '/',
    ready: '.ember-application main',
    async api({ method, url, body }) {
      const { origin } = await (server ??= serveDemo(folder));
      const address = origin + url.pathname + url.search;
      const response = await fetch(address, { method, ...(body ? { body } : {}) });
      const headers = { 'content-type': response.headers.get('content-type') ?? 'text/plain' };
      return { status: response.status, headers, body: Buffer.from(await response.arrayBuffer()) };
    },
    reset: () => void stop(),
    close: stop,
  };
}
