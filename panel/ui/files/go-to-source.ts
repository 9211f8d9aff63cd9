import type { AppClient } from '../../../extension/client/app-client.ts';
import type { Source } from '../../../extension/protocol/files.ts';
import { revealInDevTools } from '../devtools.ts';
import { listPageScripts } from '../page-scripts.ts';
import { canOpenInSources, openInSources } from '../stacks/stack-view.tsx';

export function canGoToSource({ id, file, excerpts = [] }: Source): boolean {
  return id !== undefined || (canOpenInSources && (!!file?.url || excerpts.length > 0));
}

/** DevTools follows a source map by itself, so a place in a bundle leads to the original file if there is a map. */
async function openExcerpt(excerpts: string[]): Promise<void> {
  const scripts = await listPageScripts();
  const contents = await Promise.all(scripts.map((script) => script.read()));
  const found = excerpts.map((excerpt) =>
    contents.flatMap((code, index) => {
      const [first, last] = [code.indexOf(excerpt), code.lastIndexOf(excerpt)];
      return [...new Set([first, last])].filter((at) => at >= 0).map((at) => ({ index, at }));
    }),
  );
  // A text that occurs twice could lead to another template.
  const place = found.find((places) => places.length === 1)?.[0];
  if (!place) throw new Error('This build keeps nothing that marks the place of this code in its scripts.');
  const lines = (contents[place.index] ?? '').slice(0, place.at).split('\n');
  const url = scripts[place.index]?.url ?? '';
  await openInSources({ url, line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 });
}

export function goToSource(app: AppClient, { id, file, excerpts = [] }: Source): Promise<void> {
  if (id !== undefined) return revealInDevTools(app, id);
  if (!file?.url || (file.precision !== 'file' && excerpts.length > 0)) return openExcerpt(excerpts);
  // The dev server's source map names the original file by the same URL, less the query.
  const start = { line: 1, column: 1 };
  return openInSources({ url: file.url, ...start }, { url: file.url.replace(/\?.*/, ''), ...start });
}
