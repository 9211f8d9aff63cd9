import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { answer } from './api/endpoints.ts';
import { Library } from './api/library.ts';

export interface DemoServer {
  /** The home page: the origin and a slash. */
  url: string;
  origin: string;
  /** Every request so far, files too, as "GET /api/songs?sort=title". */
  requests: string[];
  close(): Promise<void>;
}

const contentTypes: Record<string, string> = {
  '.css': 'text/css; charset=utf-8',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.map': 'application/json',
  '.svg': 'image/svg+xml',
};

/** Serves a built demo and its JSON:API on loopback. Each server starts with the same fresh data. */
export async function serveDemo(folder: string, options: { port?: number } = {}): Promise<DemoServer> {
  const library = new Library();
  const requests: string[] = [];
  const server = createServer((request, response) => {
    requests.push(`${request.method} ${request.url}`);
    respond(request, response, folder, library).catch((error: unknown) => {
      response.writeHead(500, { 'content-type': 'text/plain' }).end(String(error));
    });
  });
  await once(server.listen(options.port ?? 0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const close = (): Promise<void> =>
    new Promise((done) => {
      server.close(() => done());
      server.closeAllConnections();
    });
  return { url: `${origin}/`, origin, requests, close };
}

async function respond(
  request: IncomingMessage,
  response: ServerResponse,
  folder: string,
  library: Library,
): Promise<void> {
  // Parsing resolves every "..", and the path is never decoded, so it cannot leave the folder.
  const url = new URL(`http://127.0.0.1${request.url}`);
  if (url.pathname.startsWith('/api/')) {
    const { status, document } = answer(library, request.method ?? 'GET', url, await text(request));
    const body = document && JSON.stringify(document);
    response.writeHead(status, { 'content-type': 'application/vnd.api+json' }).end(body);
    return;
  }
  const file = extname(url.pathname) ? url.pathname : 'index.html';
  const content = await readFile(join(folder, file)).catch(() => undefined);
  if (content) {
    response
      .writeHead(200, { 'content-type': contentTypes[extname(file)] ?? 'application/octet-stream' })
      .end(content);
  } else {
    response.writeHead(404, { 'content-type': 'text/plain' }).end(`No such file: ${file}`);
  }
}
