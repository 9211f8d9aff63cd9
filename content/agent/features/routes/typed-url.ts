import type { UrlSettings } from '../../../ember/router/urls.ts';

export interface TypedUrl {
  /** The path that the router would be given, without the origin, the root or a hash sign. */
  path: string;
  /** The host that was typed, when it is not the page's. */
  otherHost?: string;
  /** The text is a whole URL, and its path is not under the app's root. */
  outsideRoot?: boolean;
}

function segmentsOf(path: string): string[] {
  return path
    .split('/')
    .map((segment) => segment.trim())
    .filter(Boolean);
}

/**
 * The first part counts as a host if it follows a scheme or `//`, looks like a host name, or is the page's own host.
 */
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
export function readTypedUrl(typed: string, { root, hash }: UrlSettings, pageHost: string): TypedUrl {
  const [host, rest] = splitHost(typed.trim().replace(/^(["'<])(.*)["'>]$/, '$2'), pageHost);
  const [, page = '', fragment] = /^([^#]*)(?:#!?([^]*))?$/.exec(rest) ?? [];
  const rootSegments = segmentsOf(root.replace(/^\w+:\/\/[^/]*/, ''));
  const pageSegments = segmentsOf(page.split('?')[0] ?? '');
  const underRoot = rootSegments.every((segment, index) => pageSegments[index] === segment);
  const ownSegments = underRoot ? pageSegments.slice(rootSegments.length) : pageSegments;

  // With history URLs a fragment is only an anchor, unless the URL has no path and the fragment looks like one.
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
