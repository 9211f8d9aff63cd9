import { existsSync } from 'node:fs';
import { isIP } from 'node:net';
import { fileURLToPath } from 'node:url';
import { absolutePath } from './absolute-path.ts';
import { unquote } from './unquote.ts';

export type Target = { url: URL } | { path: string };

export function isLoopback({ hostname }: URL): boolean {
  return /^(127(\.\d+){3}|\[::1\]|(.+\.)?localhost)$/.test(hostname);
}

function parseHttpUrl(address: string, input: string): URL {
  const port = /^\w+:\/\/[^/?#]*:(\d+)($|[/?#])/.exec(address)?.[1];
  if (port && (Number(port) < 1 || Number(port) > 65_535))
    throw new Error(`${port} is not a port: they run from 1 to 65535.`);
  if (!URL.canParse(address)) throw new Error(`"${input}" is neither a URL, a port nor a folder.`);
  const url = new URL(address);
  if (!/^https?:$/.test(url.protocol))
    throw new Error(`Only http and https URLs can be opened, not "${input}".`);
  // Servers print these for "every interface", and browsers refuse them.
  if (['0.0.0.0', '[::]'].includes(url.hostname)) url.hostname = 'localhost';
  return url;
}

/** Development servers use http, so only a public name with no port, or port 443, gets https. */
function withLikelyScheme(input: string): URL {
  const url = parseHttpUrl(`http://${input}`, input);
  const isLocal =
    isLoopback(url) ||
    isIP(url.hostname.replace(/[[\]]/g, '')) ||
    /\.(local|test|internal|lan)$/.test(url.hostname);
  const isSecure = /^[^/?#]*:\d+($|[/?#])/.test(input) ? url.port === '443' : !isLocal;
  return isSecure ? parseHttpUrl(`https://${input}`, input) : url;
}

/** Decides whether the argument is a port, a URL or a path. A bare number is always a port; otherwise a path that exists wins. */
export function parseTarget(text: string, exists: (path: string) => boolean = existsSync): Target {
  const input = unquote(text);
  if (!input) throw new Error('The app to open is empty: give a URL, a port or a folder.');
  if (/^file:\/\//i.test(input)) return { path: fileURLToPath(input) };
  if (/^[a-z][a-z\d+.-]+:\/\//i.test(input)) return { url: parseHttpUrl(input, input) };
  if (!/^\d+$/.test(input)) {
    const path = [text, text.trim(), input].map(absolutePath).find(exists);
    if (path) return { path };
  }
  if (/^:?\d+($|[/?#])/.test(input))
    return { url: parseHttpUrl(`http://localhost:${input.replace(/^:/, '')}`, input) };
  const [start = ''] = input.split(/[/?#]/);
  const isHost = /^localhost$|:\d+$|^\[|\w\.\w/i.test(start) && !/^[.~]|[\\\s]|\.html?$/i.test(start);
  if (isHost) return { url: withLikelyScheme(input) };
  if (/^[a-z]{2,}:/i.test(start)) throw new Error(`"${input}" is neither a URL, a port nor a folder.`);
  const advice = /^[\w-]+$/.test(input) ? ` (for a host of that name, write http://${input})` : '';
  throw new Error(`There is no folder ${absolutePath(input)}${advice}.`);
}
