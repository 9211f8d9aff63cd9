import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { isLoopback } from '../target.ts';

export type RequestHandler = (url: URL, request: IncomingMessage, response: ServerResponse) => Promise<void>;

export interface Server {
  origin: string;
  close(): Promise<void>;
}

export function sendError(response: ServerResponse, status: number, message: string): void {
  if (response.headersSent) response.destroy();
  else response.writeHead(status, { 'content-type': 'text/plain' }).end(message);
}

/** Listens on loopback. If `port` is taken, it uses any free one. */
export async function listen(handle: RequestHandler, port = 0): Promise<Server> {
  const server = createServer((request, response) => {
    const host = `http://${request.headers.host}`;
    // This stops DNS rebinding: a site that points its own name at 127.0.0.1 could otherwise read the responses.
    if (!URL.canParse(host) || !isLoopback(new URL(host))) return sendError(response, 403, 'Loopback only.');
    if (!request.url?.startsWith('/')) return sendError(response, 400, 'Not a path.');
    handle(new URL(new URL(host).origin + request.url), request, response).catch((error: unknown) =>
      sendError(response, 500, String(error)),
    );
  });
  const start = (candidate: number): Promise<unknown> =>
    once(server.listen(candidate, '127.0.0.1'), 'listening');
  await start(port).catch(() => start(0));
  return {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}
