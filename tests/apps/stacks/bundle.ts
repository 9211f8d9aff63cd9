import type { Mode } from '../builds.ts';

/** A built app has folders to serve, and the HTML tags that load it. */
export interface Bundle {
  folders: string[];
  tags: string[];
}

export function scriptTag(address: string): string {
  return `<script src="${address}"></script>`;
}

/** Extracts the config and script tags from a page that a build tool wrote. */
export function tagsIn(html: string): string[] {
  return html.match(/<meta name="[^"]*\/config\/[^>]*>|<script[^>]* src=[^>]*><\/script>/g) ?? [];
}

export async function minifyInProduction(code: string, mode: Mode): Promise<string> {
  if (mode === 'development') return code;
  const { minify } = await import('vite');
  const result = await minify('script.js', code, { mangle: { toplevel: false } });
  const [error] = result.errors;
  if (error) throw new Error(`Could not minify: ${error.message}`);
  return result.code;
}
