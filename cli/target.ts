import { existsSync } from 'node:fs';
import { isIP } from 'node:net';
import { homedir } from 'node:os';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export type Target = { url: URL } | { path: string };

/** A shell leaves `~` alone in quotes, and after `--option=`. */
export function wholePath(typed: string): string {
  return resolve(typed.replace(/^~(?=$|[/\\])/, homedir));
}

export function isLoopback({ hostname }: URL): boolean {
  return /^(127(\.\d+){3}|\[::1\]|(.+\.)?localhost)$/.test(hostname);
}

function webAddress(address: string, typed: string): URL {
  const port = /^\w+:\/\/[^/?#]*:(\d+)($|[/?#])/.exec(address)?.[1];
  if (port && (Number(port) < 1 || Number(port) > 65_535))
    throw new Error(`${port} is not a port: they run from 1 to 65535.`);
  if (!URL.canParse(address)) throw new Error(`"${typed}" is neither a URL, a port nor a folder.`);
  const url = new URL(address);
  if (!/^https?:$/.test(url.protocol))
    throw new Error(`Only http and https URLs can be opened, not "${typed}".`);
  // Servers print these for "every interface", and browsers refuse them.
  if (['0.0.0.0', '[::]'].includes(url.hostname)) url.hostname = 'localhost';
  return url;
}

/** Development servers speak http. A public name with no port is taken to speak https. */
function withLikelyScheme(typed: string): URL {
  const url = webAddress(`http://${typed}`, typed);
  const isLocal =
    isLoopback(url) ||
    isIP(url.hostname.replace(/[[\]]/g, '')) ||
    /\.(local|test|internal|lan)$/.test(url.hostname);
  const isSecure = /^[^/?#]*:\d+($|[/?#])/.test(typed) ? url.port === '443' : !isLocal;
  return isSecure ? webAddress(`https://${typed}`, typed) : url;
}

/** Tells a port, a URL and a path apart. A bare number is always a port; otherwise a path that exists wins. */
export function readTarget(text: string, exists: (path: string) => boolean = existsSync): Target {
  const typed = text.trim();
  if (!typed) throw new Error('The app to open is empty: give a URL, a port or a folder.');
  if (/^file:\/\//i.test(typed)) return { path: fileURLToPath(typed) };
  if (/^[a-z][a-z\d+.-]+:\/\//i.test(typed)) return { url: webAddress(typed, typed) };
  if (!/^\d+$/.test(typed)) {
    const path = [text, typed].map(wholePath).find(exists);
    if (path) return { path };
  }
  if (/^:?\d+($|[/?#])/.test(typed))
    return { url: webAddress(`http://localhost:${typed.replace(/^:/, '')}`, typed) };
  const [start = ''] = typed.split(/[/?#]/);
  const isHost = /^localhost$|:\d+$|^\[|\w\.\w/i.test(start) && !/^[.~]|[\\\s]|\.html?$/i.test(start);
  if (isHost) return { url: withLikelyScheme(typed) };
  if (/^[a-z]{2,}:/i.test(start)) throw new Error(`"${typed}" is neither a URL, a port nor a folder.`);
  const advice = /^[\w-]+$/.test(typed) ? ` (for a host of that name, write http://${typed})` : '';
  throw new Error(`There is no folder ${wholePath(typed)}${advice}.`);
}
