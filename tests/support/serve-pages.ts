import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';

/** Maps each path to HTML or a script, or to a body with its own headers. */
export type Pages = Record<string, string | { body: string; headers: Record<string, string> }>;

export async function servePages(pages: Pages) {
  const server = createServer((request, response) => {
    const path = new URL(request.url!, 'http://localhost').pathname;
    const page = pages[path];
    if (page === undefined) return void response.writeHead(path === '/favicon.ico' ? 204 : 404).end();
    const { body, headers } = typeof page === 'string' ? { body: page, headers: {} } : page;
    response.setHeader('content-type', `text/${path.endsWith('.js') ? 'javascript' : 'html'}; charset=utf-8`);
    response.writeHead(200, headers).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return {
    origin,
    url: `${origin}/`,
    async close() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}
