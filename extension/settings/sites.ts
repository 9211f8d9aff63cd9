/** Reads a site as people write it (`localhost:4200`, `*.example.com`, a full URL) into a host name. */
export function parseSite(typed: string): string {
  const bare = typed
    .trim()
    .replace(/^(?:[a-z*]+:)?\/\//i, '')
    .replace(/^\*?\./, '');
  const host = URL.canParse(`http://${bare}`) ? new URL(`http://${bare}`).hostname : '';
  if (!/^(?:[\w-]+(?:\.[\w-]+)*|\[[\da-f:]+\])$/.test(host) || /^\d+$/.test(bare)) {
    throw new Error(`"${typed.trim()}" is not a host name. Write it as in example.com or localhost.`);
  }
  return host;
}

/** An empty list enables every site. A listed host includes its subdomains and all its ports. */
export function isSiteEnabled(sites: string[], url: string): boolean {
  const host = URL.canParse(url) ? new URL(url).hostname : '';
  return sites.length === 0 || sites.some((site) => host === site || host.endsWith(`.${site}`));
}

export function matchPatternsOf(sites: string[]): string[] {
  return sites.map((site) => (/^[\d.]+$|^\[/.test(site) ? `*://${site}/*` : `*://*.${site}/*`));
}

/** A page on the developer's own machine counts as inspected from its first load. A file has no host name. */
export function isLocalHost(hostname: string): boolean {
  return /^$|(^|\.)localhost$|^127\.[\d.]+$|^\[::1]$/.test(hostname);
}
