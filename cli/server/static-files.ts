import { createReadStream } from 'node:fs';
import { realpath, stat } from 'node:fs/promises';
import { join, sep } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { lookup } from 'mrmime';
import type { BuiltApp } from './built-app.ts';
import { sendError, type RequestHandler } from './server.ts';

/** Returns nothing for a hidden file, or for one that `..` or a symbolic link would reach outside the folder. */
async function findFile(folder: string, encodedPath: string): Promise<string | undefined> {
  try {
    const path = decodeURIComponent(encodedPath);
    if (/(^|[/\\])\./.test(path)) return undefined;
    const [root, file] = await Promise.all([realpath(folder), realpath(join(folder, path))]);
    return file.startsWith(join(root, sep)) && (await stat(file)).isFile() ? file : undefined;
  } catch {
    // The path is malformed, or there is no such file.
    return undefined;
  }
}

/** Serves the app's files, and its page for any other URL that a browser navigates to. */
export function staticFiles({ folder, page, rootURL }: BuiltApp): RequestHandler {
  return async ({ pathname, search }, { method, headers }, response) => {
    if (method !== 'GET' && method !== 'HEAD') return sendError(response, 405, 'This server has only files.');
    const isUnderRoot = pathname.startsWith(rootURL);
    const path = isUnderRoot ? pathname.slice(rootURL.length) : pathname;
    const wantsPage = path === '' || (headers.accept?.includes('text/html') ?? false);
    const found =
      (await findFile(folder, path)) ??
      (isUnderRoot ? await findFile(folder, `${path}/index.html`) : undefined);
    if (!found && wantsPage && !isUnderRoot)
      return void response.writeHead(302, { location: rootURL + search }).end();
    const file = found ?? (wantsPage ? join(folder, page) : undefined);
    if (!file) return sendError(response, 404, 'No such file.');
    const type = lookup(file) ?? 'application/octet-stream';
    response.writeHead(200, {
      'content-type': type.startsWith('text/') ? `${type}; charset=utf-8` : type,
      // The next run may serve a new build at the same address.
      'cache-control': 'no-cache',
    });
    await pipeline(createReadStream(file), response);
  };
}
