import { extname } from 'node:path';
import { text } from 'node:stream/consumers';
import { appFiles, type Responder } from '../../cli/server/server.ts';
import { answer } from './endpoints.ts';
import { Library } from './library.ts';

/** A built demo and its JSON:API. Each starts with the same fresh data. */
export function demoSite(folder: string): Responder {
  const library = new Library();
  const files = appFiles({ folder, page: 'index.html', rootURL: '/' });
  return async (url, request, response) => {
    // Outside its API, the demo has a page for every address that names no file.
    if (!url.pathname.startsWith('/api/'))
      return files(extname(url.pathname) ? url : new URL('/', url), request, response);
    const { status, document } = answer(library, request.method ?? 'GET', url, await text(request));
    response
      .writeHead(status, { 'content-type': 'application/vnd.api+json' })
      .end(document && JSON.stringify(document));
  };
}
