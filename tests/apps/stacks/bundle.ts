import type { Mode } from '../builds.ts';

/** A built app: the files to serve, and the tags that load them. */
export interface Bundle {
  folders: string[];
  tags: string[];
}

export function scriptTag(address: string): string {
  return `<script src="${address}"></script>`;
}

/** The configuration and the scripts of a page that a build tool wrote. */
export function tagsIn(html: string): string[] {
  return html.match(/<meta name="[^"]*\/config\/[^>]*>|<script[^>]* src=[^>]*><\/script>/g) ?? [];
}

export async function finished(code: string, mode: Mode): Promise<string> {
  if (mode === 'development') return code;
  const { minify } = await import('vite');
  const result = await minify('script.js', code, { mangle: { toplevel: false } });
  const [error] = result.errors;
  if (error) throw new Error(`Could not minify: ${error.message}`);
  return result.code;
}
