import { extname } from 'node:path';
import { text } from 'node:stream/consumers';
import type { RequestHandler } from './server.ts';
import { staticFiles } from './static-files.ts';
import { handleApiRequest } from '../../demo/api/endpoints.ts';
import { Library } from '../../demo/api/library.ts';

/** Serves a built demo and its JSON:API. Every call starts with the same fresh data. */
export function demoSite(folder: string): RequestHandler {
  const library = new Library();
  const files = staticFiles({ folder, page: 'index.html', rootURL: '/' });
  return async (url, request, response) => {
    // Outside its API, the demo's page is served for every URL that names no file.
    if (!url.pathname.startsWith('/api/'))
      return files(extname(url.pathname) ? url : new URL('/', url), request, response);
    const { status, document } = handleApiRequest(library, request.method ?? 'GET', url, await text(request));
    response
      .writeHead(status, { 'content-type': 'application/vnd.api+json' })
      .end(document && JSON.stringify(document));
  };
}
