import { AnyMap, originalPositionFor } from '@jridgewell/trace-mapping';
import { isPrebundledAddon } from '../../../../extension/protocol/files.ts';
import { type Bundle, bundleWithComments } from '../../../ember/files/bundles.ts';
import type { Files } from '../../../ember/files/files.ts';
import { fetchScript } from '../stacks/fetch-script.ts';

const maxScripts = 300;

/** A map names its sources relative to itself, and the build's folder is one or more steps below the project's. */
function projectPath(source: string): string {
  return source.replace(/^webpack:\/\/[^/]*\/|^(\.\.?\/)+(?=(app|src|node_modules|tmp)\/)|\?.*/g, '');
}

function bundleWithMap(code: string, text: string): Bundle {
  const map = new AnyMap(text);
  const lineStarts = [0, ...[...code.matchAll(/\n/g)].map(({ index }) => index + 1)];
  return {
    code,
    paths: map.resolvedSources.map(projectPath),
    pathAt(offset) {
      const line = lineStarts.findLastIndex((start) => start <= offset);
      const { source } = originalPositionFor(map, {
        line: line + 1,
        column: offset - (lineStarts[line] ?? 0),
      });
      return source ? projectPath(source) : undefined;
    },
  };
}

function ownScriptUrls(): string[] {
  const loaded = (performance.getEntriesByType('resource') as PerformanceResourceTiming[]).map(
    ({ name }) => name,
  );
  const urls = new Set([...[...document.scripts].map(({ src }) => src), ...loaded]);
  return [...urls].filter((url) => url.startsWith(`${location.origin}/`) && /\.m?js($|\?)/.test(url));
}

/** Fetches the page's scripts and their source maps, and returns how many of them name their files. */
export async function readScripts({ bundles, served }: Files): Promise<number> {
  const urls = ownScriptUrls()
    .filter((url) => !served || isPrebundledAddon(url))
    .slice(0, maxScripts);
  const results = await Promise.allSettled(
    urls.map(async (url) => {
      if (bundles.has(url)) return;
      const { code, map } = await fetchScript(url);
      const bundle = bundleWithComments(code) ?? (map && bundleWithMap(code, map.text));
      if (bundle) bundles.add(url, bundle);
    }),
  );
  const count = urls.filter((url) => bundles.has(url)).length;
  const failure = results.find((result) => result.status === 'rejected');
  if (count === 0 && failure)
    throw new Error('A script or its source map could not be read.', { cause: failure.reason });
  return count;
}
