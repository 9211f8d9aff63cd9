import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { realpath, stat } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join, sep } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { lookup } from 'mrmime';
import type { BuiltApp } from './built-app.ts';
import { isLoopback } from '../target.ts';

export type Responder = (url: URL, request: IncomingMessage, response: ServerResponse) => Promise<void>;

export interface Server {
  origin: string;
  close(): Promise<void>;
}

function refuse(response: ServerResponse, status: number, why: string): void {
  if (response.headersSent) response.destroy();
  else response.writeHead(status, { 'content-type': 'text/plain' }).end(why);
}

/** Listens on loopback: on this port if it is free, or else on any. */
export async function listen(respond: Responder, port = 0): Promise<Server> {
  const server = createServer((request, response) => {
    const host = `http://${request.headers.host}`;
    // A web page can point its own name at 127.0.0.1, and would then be allowed to read the answers.
    if (!URL.canParse(host) || !isLoopback(new URL(host))) return refuse(response, 403, 'Loopback only.');
    if (!request.url?.startsWith('/')) return refuse(response, 400, 'Not a path.');
    respond(new URL(new URL(host).origin + request.url), request, response).catch((error: unknown) =>
      refuse(response, 500, String(error)),
    );
  });
  const start = (on: number): Promise<unknown> => once(server.listen(on, '127.0.0.1'), 'listening');
  await start(port).catch(() => start(0));
  return {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () =>
      new Promise((done) => {
        server.close(() => done());
        server.closeAllConnections();
      }),
  };
}

/** Nothing for a hidden file, or for one that `..` or a link would find outside the folder. */
async function fileIn(folder: string, encodedPath: string): Promise<string | undefined> {
  try {
    const path = decodeURIComponent(encodedPath);
    if (/(^|[/\\])\./.test(path)) return undefined;
    const [root, file] = await Promise.all([realpath(folder), realpath(join(folder, path))]);
    return file.startsWith(join(root, sep)) && (await stat(file)).isFile() ? file : undefined;
  } catch {
    return undefined;
  }
}

/** Serves the app's files, and its page for any other address that a browser navigates to. */
export function appFiles({ folder, page, rootURL }: BuiltApp): Responder {
  return async ({ pathname, search }, { method, headers }, response) => {
    if (method !== 'GET' && method !== 'HEAD') return refuse(response, 405, 'This server has only files.');
    const isInside = pathname.startsWith(rootURL);
    const path = isInside ? pathname.slice(rootURL.length) : pathname;
    const wantsPage = path === '' || (headers.accept?.includes('text/html') ?? false);
    const found =
      (await fileIn(folder, path)) ?? (isInside ? await fileIn(folder, `${path}/index.html`) : undefined);
    if (!found && wantsPage && !isInside)
      return void response.writeHead(302, { location: rootURL + search }).end();
    const file = found ?? (wantsPage ? join(folder, page) : undefined);
    if (!file) return refuse(response, 404, 'No such file.');
    const type = lookup(file) ?? 'application/octet-stream';
    response.writeHead(200, {
      'content-type': type.startsWith('text/') ? `${type}; charset=utf-8` : type,
      // The next run may serve a new build at the same address.
      'cache-control': 'no-cache',
    });
    await pipeline(createReadStream(file), response);
  };
}
