import type { RouteRow } from '../../../extension/protocol/routes.ts';

/** A text as the part that the parent's row already says, and the rest. */
export type Inherited = [inherited: string, own: string];

function splitAfter(text: string, prefix: string): Inherited {
  return text.startsWith(prefix) ? [prefix, text.slice(prefix.length)] : ['', text];
}

export function splitName({ name, parent }: Pick<RouteRow, 'name' | 'parent'>): Inherited {
  return parent ? splitAfter(name, `${parent.name}.`) : ['', name];
}

export function splitUrl({ url = '', parent }: Pick<RouteRow, 'url' | 'parent'>): Inherited {
  const parentUrl = parent?.url;
  return parentUrl && parentUrl !== '/' ? splitAfter(url, parentUrl) : ['', url];
}

/** The parts of `app/routes/posts/post`, in order: `app/`, `routes/`, `posts` and `/post`. */
export interface PathParts {
  root: string;
  typeFolder: string;
  /** The folders that are named after the parent route. */
  parentFolders: string;
  own: string;
}

const withoutSeparators = (text: string): string => text.toLowerCase().replaceAll(/[-_]/g, '');

/** A class name, or a path that does not follow the conventions, is all `own`. */
export function splitPath(spelling: string, parentName: string | undefined): PathParts {
  const [, root = '', typeFolder = '', rest = ''] =
    /^(app\/)?((?:[^/]+\/)??(?:routes|controllers|templates)\/)?(.*)$/s.exec(spelling) ?? [];
  const names = parentName?.split('.') ?? [];
  const folders = rest.split('/').slice(0, -1).slice(0, names.length);
  const isUnderParent = withoutSeparators(folders.join('/')) === withoutSeparators(names.join('/'));
  const parentFolders = isUnderParent ? folders.join('/') : '';
  return { root, typeFolder, parentFolders, own: rest.slice(parentFolders.length) };
}

/** How much of a path a column has room for, from the most to the least. With `state` it shows no path. */
export const pathDetails = ['root', 'type', 'own', 'state'] as const;
export type PathDetail = (typeof pathDetails)[number];

/** Splits the part of a path before its parent's folders into what is omitted and what is drawn. */
export function splitHead(
  { root, typeFolder }: PathParts,
  detail: PathDetail,
): [omitted: string, drawn: string] {
  if (detail === 'root') return ['', root + typeFolder];
  return detail === 'type' ? [root, typeFolder] : [root + typeFolder, ''];
}
