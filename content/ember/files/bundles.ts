// A Vite or webpack build keeps no module names in its objects, so a class or a template is found by its text.
import { moduleComment, type SourceFile } from '../../../extension/protocol/files.ts';
import { fileAt, isNamedAfter } from './paths.ts';

/** A script whose comments or source map say which file each part of it came from. */
export interface Bundle {
  code: string;
  paths: string[];
  pathAt(offset: number): string | undefined;
}

export function bundleWithComments(code: string): Bundle | undefined {
  const all = [...code.matchAll(new RegExp(moduleComment, 'gm'))];
  // A library that was bundled before has such comments too, with paths in its own `src`.
  const hasAppFolder = all.some(([, path]) => path?.startsWith('app/'));
  const comments = all.filter(([, path]) => !hasAppFolder || !path?.startsWith('src/'));
  if (comments.length === 0) return undefined;
  return {
    code,
    paths: comments.map(([, path = '']) => path),
    pathAt: (offset) => comments.findLast(({ index }) => index <= offset)?.[1],
  };
}

/** A text that occurs more often than this is too common to lead anywhere. */
const maxMatches = 50;

export class Bundles {
  private readonly byUrl = new Map<string, Bundle>();
  private readonly byPath = new Map<string, SourceFile>();
  version = 0;

  add(url: string, bundle: Bundle): void {
    this.byUrl.set(url, bundle);
    for (const file of bundle.paths.map(fileAt))
      if (file?.precision === 'file') this.byPath.set(file.path, file);
    this.version++;
  }

  has(url: string): boolean {
    return this.byUrl.has(url);
  }

  fileWithStem(stem: string, extensions: string[]): SourceFile | undefined {
    return extensions.map((extension) => this.byPath.get(`${stem}.${extension}`)).find(Boolean);
  }

  /** Returns the file that has one of these texts. If several have, only the name can decide. */
  fileWith(texts: string[], name: string): SourceFile | undefined {
    const paths = new Set<string | undefined>();
    let matches = 0;
    for (const bundle of this.byUrl.values()) {
      for (const text of texts.filter(Boolean)) {
        for (let at = -1; (at = bundle.code.indexOf(text, at + 1)) >= 0;) {
          if (++matches > maxMatches) return undefined;
          paths.add(bundle.pathAt(at));
        }
      }
    }
    const candidates =
      paths.size > 1 ? [...paths].filter((path) => path && isNamedAfter(path, name)) : [...paths];
    return candidates.length === 1 && candidates[0] ? fileAt(candidates[0]) : undefined;
  }
}
