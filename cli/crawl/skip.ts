/** A route that a crawl could visit. */
export interface Candidate {
  /** The names of the route and of its ancestors. */
  names: string[];
  /** Its URL pattern, and the paths at which the router and the browser would have it. */
  paths: string[];
}

const logoutWords =
  /\b((log|sign)(ged|ed)? ?(me )?(out|off)|(end|destroy) sessions?|sessions? (end|destroy))\b/;

export function isLikeLogout({ names, paths }: Candidate): boolean {
  return [...names, ...paths].some((text) =>
    logoutWords.test(
      text
        .replace(/\?.*/s, '')
        .replace(/([a-z])([A-Z])/g, '$1 $2')
        .toLowerCase()
        .replace(/[^a-z]+/g, ' '),
    ),
  );
}

export function parseSkipped(values: string[] = []): string[] {
  return values.flatMap((value) => value.split(',').map((part) => part.trim())).filter(Boolean);
}

/** A pattern is a route's name, a path or a whole URL. It also covers what lies below, and `*` stands for anything. */
export function matchesPattern({ names, paths }: Candidate, pattern: string): boolean {
  const bare = pattern
    .replace(/^https?:\/\/[^/]*/i, '')
    .replace(/\?.*/, '')
    .replace(/^#|(?<=.)\/+$/g, '');
  // The root would otherwise cover every path.
  if (bare === '/' || bare === '') return paths[0] === '/';
  const source = bare.replace(/[.+^${}()|[\]\\]/g, '\\$&').replaceAll('*', '.*');
  const asName = new RegExp(`^${source}$`, 'i');
  const asPath = new RegExp(`^/?${source.replace(/^\//, '')}($|[/?])`, 'i');
  return names.some((name) => asName.test(name)) || paths.some((path) => asPath.test(path));
}
