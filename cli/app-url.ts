import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { connect } from 'node:net';
import { demoSite } from './server/demo-site.ts';
import type { Arguments } from './arguments.ts';
import type { Lifetime } from './lifetime.ts';
import { explainRefusedConnection } from './navigation-errors.ts';
import { findBuiltApp } from './server/built-app.ts';
import { listen } from './server/server.ts';
import { staticFiles } from './server/static-files.ts';
import { isLoopback, parseTarget } from './target.ts';

/** Fails before a window opens if a local port is closed. Other hosts are left to the browser, which may have a proxy. */
async function assertListening(url: URL): Promise<void> {
  const host = url.hostname.endsWith('localhost') ? 'localhost' : url.hostname.replace(/[[\]]/g, '');
  const socket = connect({ host, port: Number(url.port || (url.protocol === 'https:' ? 443 : 80)) });
  try {
    await once(socket, 'connect', { signal: AbortSignal.timeout(3_000) });
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code === 'ECONNREFUSED')
      throw new Error(explainRefusedConnection(url), { cause });
  } finally {
    socket.destroy();
  }
}

/** A browser keeps storage by origin, so a login lasts only if the folder gets the same port again. */
function stablePortFor(folder: string): number {
  return 20_000 + (createHash('sha256').update(folder).digest().readUInt16BE() % 10_000);
}

/** Returns the URL to open. A folder, or the demo, is served for as long as the run lasts. */
export async function resolveAppUrl(
  { app, profile }: Arguments,
  lifetime: Lifetime,
  demoFolder: () => Promise<string>,
): Promise<URL> {
  if (app === undefined) {
    const site = demoSite(await demoFolder());
    return new URL((await lifetime.acquire(() => listen(site))).origin);
  }
  const target = parseTarget(app);
  if ('url' in target) {
    if (isLoopback(target.url)) await assertListening(target.url);
    return target.url;
  }
  const built = findBuiltApp(target.path);
  const { origin } = await lifetime.acquire(() =>
    listen(staticFiles(built), profile ? stablePortFor(built.folder) : 0),
  );
  return new URL(built.rootURL + (built.page === 'index.html' ? '' : encodeURIComponent(built.page)), origin);
}
