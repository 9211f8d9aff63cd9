import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { text } from 'node:stream/consumers';

export interface Request {
  method: string;
  url: URL;
  headers: http.IncomingHttpHeaders;
  body: string;
  /** The groups of the mock's pattern, if that is a regular expression. */
  params: string[];
}

export interface Reply {
  status?: number;
  headers?: Record<string, string>;
  json?: unknown;
  body?: string | Buffer;
}

/** A handler that returns nothing passes the request on to the next. */
export type Handler = (request: Request) => Reply | undefined | Promise<Reply | undefined>;

/** A site describes what the server has to serve for one app. */
export interface Site {
  /** The path to open, and a selector that matches once the app has rendered. */
  entry: string;
  ready: string;
  /** The page that is served for every path that is not a file. */
  html?: string;
  /** Folders to serve, by URL prefix. */
  folders?: [prefix: string, folder: string][];
  api?: Handler;
  scripts?: string;
  release?: () => Promise<void>;
  reset?: () => void;
  close?: () => Promise<void>;
}

export interface RunningApp {
  url: string;
  origin: string;
  ready: string;
  /** The tags that load and boot this build, for composing a test page. */
  scripts: string;
  /** Every request so far, apart from those that the browser and DevTools make for themselves, in the form "GET /api/posts/1". */
  requests: string[];
  /** Answers matching requests before the app's own server does. The newest mock wins; "*" is any method. */
  mock: (method: string, pattern: string | RegExp, handler: Handler) => void;
  /** Serves one more page on this origin, and returns its URL. */
  page: (pathname: string, html: string, headers?: Record<string, string>) => string;
  /** Waits until a save of the title "slow" is being held, then answers it. */
  release: () => Promise<void>;
  /** Forgets requests, mocks and pages, and restores the data of the shelf's API. */
  reset: () => void;
  close: () => Promise<void>;
}

const html = { 'content-type': 'text/html; charset=utf-8' };
const contentTypes: Record<string, string> = {
  '.css': 'text/css; charset=utf-8',
  '.html': html['content-type'],
  '.js': 'text/javascript; charset=utf-8',
  '.json': 'application/json',
  '.mjs': 'text/javascript; charset=utf-8',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
};

/** Narrows `handler` to one method and path. */
export function on(method: string, pattern: string | RegExp, handler: Handler): Handler {
  return (request) => {
    if (method !== '*' && method.toUpperCase() !== request.method) return undefined;
    const { pathname } = request.url;
    if (typeof pattern === 'string') return pattern === pathname ? handler(request) : undefined;
    const match = pathname.match(pattern);
    return match ? handler({ ...request, params: match.slice(1) }) : undefined;
  };
}

export function firstOf(handlers: (Handler | undefined)[]): Handler {
  return async (request) => {
    for (const handler of handlers) {
      const reply = await handler?.(request);
      if (reply) return reply;
    }
    return undefined;
  };
}

function staticFiles(site: Site, useEtags: boolean): Handler {
  return ({ url, headers }) => {
    // Parsing has resolved every "..", and the path is never decoded, so it cannot leave the folder.
    for (const [prefix, folder] of site.folders ?? []) {
      if (!url.pathname.startsWith(prefix) || url.pathname.endsWith('/index.html')) continue;
      const file = path.join(folder, url.pathname.slice(prefix.length));
      const stats = fs.statSync(file, { throwIfNoEntry: false });
      if (!stats?.isFile()) continue;
      const type = contentTypes[path.extname(file)] ?? 'application/octet-stream';
      const etag = `"${stats.ino}-${stats.mtimeMs}"`;
      const caching: Reply['headers'] = useEtags ? { etag, 'cache-control': 'no-cache' } : {};
      if (headers['if-none-match'] === etag) return { status: 304, headers: caching };
      return { headers: { 'content-type': type, ...caching }, body: fs.readFileSync(file) };
    }
    return headers.accept?.includes('text/html') ? { headers: html, body: site.html } : undefined;
  };
}

function send(response: http.ServerResponse, { status = 200, headers, json, body }: Reply): void {
  const type = json === undefined ? {} : { 'content-type': 'application/json' };
  response.writeHead(status, { ...type, ...headers }).end(json === undefined ? body : JSON.stringify(json));
}

/**
 * Serves a site on a free loopback port. With `useEtags` the browser may reuse its compiled scripts, which speeds up
 * later boots. It still has to ask for each file, so `requests` lists the same.
 */
export async function serve(site: Site, { useEtags = false } = {}): Promise<RunningApp> {
  const requests: string[] = [];
  const mocks: Handler[] = [];
  const notFound = { status: 404, json: { errors: [{ message: 'Not found' }] } };

  async function answer(incoming: http.IncomingMessage): Promise<Reply> {
    const { method = 'GET', url = '/', headers } = incoming;
    // The browser asks for this whenever it likes, which would upset a test that counts requests.
    if (url.endsWith('/favicon.ico')) return { status: 204 };
    // DevTools does the same with its own settings and with source maps.
    if (!/^\/\.well-known\/|\.map$/.test(url)) requests.push(`${method} ${url}`);
    const request = { method, url: new URL(origin + url), headers, body: await text(incoming), params: [] };
    return (await firstOf([...mocks, site.api, staticFiles(site, useEtags)])(request)) ?? notFound;
  }

  const server = http.createServer((incoming, response) => {
    answer(incoming).then(
      (reply) => send(response, reply),
      (error: unknown) => send(response, { status: 500, body: String(error) }),
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

  return {
    url: origin + site.entry,
    origin,
    ready: site.ready,
    scripts: site.scripts ?? '',
    requests,
    mock: (method, pattern, handler) => void mocks.unshift(on(method, pattern, handler)),
    page(pathname, body, headers) {
      const url = new URL(pathname, origin);
      mocks.unshift(on('GET', url.pathname, () => ({ headers: { ...html, ...headers }, body })));
      return url.href;
    },
    release: site.release ?? (() => Promise.reject(new Error('Only the shelf app holds requests.'))),
    reset() {
      requests.length = 0;
      mocks.length = 0;
      site.reset?.();
    },
    async close() {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
      await site.close?.();
    },
  };
}
