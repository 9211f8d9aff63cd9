import type { Addressing } from '../../../ember/router/urls.ts';

export interface TypedUrl {
  /** What the router would be given: no origin, root or hash sign. */
  path: string;
  /** The host that was typed, when it is not the page's. */
  otherHost?: string;
  /** A whole URL whose path is not under the app's root. */
  outsideRoot?: boolean;
}

function segmentsOf(path: string): string[] {
  return path
    .split('/')
    .map((segment) => segment.trim())
    .filter(Boolean);
}

/** A host is known by a scheme or `//` before it, by a port, or by being the page's own. */
function splitHost(text: string, pageHost: string): [host: string | undefined, rest: string] {
  const [, scheme, host = '', rest = ''] =
    /^((?:https?:|file:)\/\/|\/\/(?=[^/]*[.:]))?([^/?#]*)([^]*)$/i.exec(text) ?? [];
  const isHost =
    scheme !== undefined ||
    host.toLowerCase() === pageHost ||
    /^(localhost|www\..+|[\w.-]+:\d+)$/i.test(host);
  return isHost ? [host.toLowerCase(), rest] : [undefined, text];
}

/** Reads a URL as people paste or type one. */
export function readTypedUrl(typed: string, { root, hash }: Addressing, pageHost: string): TypedUrl {
  const [host, rest] = splitHost(typed.trim().replace(/^(["'<])(.*)["'>]$/, '$2'), pageHost);
  const [, page = '', fragment] = /^([^#]*)(?:#!?([^]*))?$/.exec(rest) ?? [];
  const rootSegments = segmentsOf(root.replace(/^\w+:\/\/[^/]*/, ''));
  const pageSegments = segmentsOf(page.split('?')[0] ?? '');
  const underRoot = rootSegments.every((segment, at) => pageSegments[at] === segment);
  const ownSegments = underRoot ? pageSegments.slice(rootSegments.length) : pageSegments;

  // With history URLs a fragment is an anchor, unless it is all there is and looks like a path.
  const inFragment = hash
    ? fragment !== undefined || host !== undefined
    : ownSegments.length === 0 && fragment?.trim().startsWith('/');
  const [, path = '', query = ''] =
    /^([^?#]*)(?:\?([^#]*))?/.exec(inFragment ? (fragment ?? '') : page) ?? [];
  const pairs = query.trim().replace(/\s*([=&])\s*/g, '$1');
  return {
    path: `/${(inFragment ? segmentsOf(path) : ownSegments).join('/')}${pairs && `?${pairs}`}`.replaceAll(
      ' ',
      '%20',
    ),
    otherHost: host && host !== pageHost ? host : undefined,
    outsideRoot: host !== undefined && !hash && !underRoot ? true : undefined,
  };
}
