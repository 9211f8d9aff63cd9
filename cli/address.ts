import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { connect } from 'node:net';
import type { Request } from './arguments.ts';
import { findBuiltApp } from './server/built-app.ts';
import { demoSite } from '../demo/api/site.ts';
import type { Lifetime } from './lifetime.ts';
import { appFiles, listen } from './server/server.ts';
import { isLoopback, readTarget } from './target.ts';

function nothingListens({ host }: URL): string {
  return `Nothing is listening at ${host}: start the app's server first.`;
}

/** Says so before a window opens. Other hosts are left to the browser, which may have a proxy. */
async function expectListener(url: URL): Promise<void> {
  const host = url.hostname.endsWith('localhost') ? 'localhost' : url.hostname.replace(/[[\]]/g, '');
  const socket = connect({ host, port: Number(url.port || (url.protocol === 'https:' ? 443 : 80)) });
  try {
    await once(socket, 'connect', { signal: AbortSignal.timeout(3_000) });
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code === 'ECONNREFUSED')
      throw new Error(nothingListens(url), { cause });
  } finally {
    socket.destroy();
  }
}

/** A browser keeps storage by origin, so a login holds only if the folder gets the same port again. */
function portFor(folder: string): number {
  return 20_000 + (createHash('sha256').update(folder).digest().readUInt16BE() % 10_000);
}

/** The address to open. A folder, or the demo, is served for as long as the run lasts. */
export async function addressOf(
  { app, profile }: Request,
  lifetime: Lifetime,
  demo: () => Promise<string>,
): Promise<URL> {
  if (app === undefined) {
    const site = demoSite(await demo());
    return new URL((await lifetime.own(() => listen(site))).origin);
  }
  const target = readTarget(app);
  if ('url' in target) {
    if (isLoopback(target.url)) await expectListener(target.url);
    return target.url;
  }
  const built = findBuiltApp(target.path);
  const { origin } = await lifetime.own(() => listen(appFiles(built), profile ? portFor(built.folder) : 0));
  return new URL(built.rootURL + (built.page === 'index.html' ? '' : encodeURIComponent(built.page)), origin);
}

/** The address as it is printed: a password in it stays out of logs. */
export function shown(url: URL): string {
  return url.origin + url.pathname + url.search + url.hash;
}

/** Chromium's and Firefox's error codes, as a sentence. */
export function whyNoPage(url: URL, log: string): string {
  const code = /(?<=net::)ERR_\w+|(NS|SEC|SSL|MOZILLA_PKIX)_(ERROR|BINDING)_\w+/.exec(log)?.[0] ?? '';
  if (/CONNECTION_REFUSED/.test(code)) return nothingListens(url);
  if (/NAME_NOT_RESOLVED|UNKNOWN_HOST/.test(code)) return `The host ${url.hostname} was not found.`;
  if (/SSL_PROTOCOL|RECORD_TOO_LONG/.test(code))
    return `${url.host} does not speak https: try http://${url.host}.`;
  if (/CERT|ISSUER|SEC_ERROR|PKIX/.test(code))
    return `The browser does not trust the certificate of ${url.host}.`;
  // Firefox gives this one code for every fault of TLS.
  if (/GENERATE_FAILURE/.test(code))
    return `The browser does not trust the certificate of ${url.host}, or it does not speak https.`;
  if (/UNSAFE_PORT|PORT_ACCESS/.test(code))
    return `Browsers refuse port ${url.port}: serve the app on another.`;
  if (/EMPTY_RESPONSE|_RESET|NET_INTERRUPT/.test(code) && url.protocol === 'http:')
    return `${url.host} closed the connection without an answer: if it speaks https, write https://${url.host}.`;
  if (/AUTH_CREDENTIALS/.test(code))
    return `${url.host} asks for a password: write ${url.protocol}//NAME:PASSWORD@${url.host}.`;
  if (/Download is starting/.test(log)) return `${shown(url)} is a download, not a page.`;
  if (/RESPONSE_CODE_FAILURE|NET_ERROR_RESPONSE|NET_EMPTY_RESPONSE/.test(code))
    return `${shown(url)} answered with an error and no page.`;
  return `${shown(url)} could not be opened${code && ` (${code})`}.`;
}
