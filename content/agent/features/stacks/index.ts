import {
  maxSourceMapLength,
  sourceMapChunkLength,
  maxModules,
  type Script,
  type stacksContract,
} from '../../../../extension/protocol/stacks.ts';
import type { Endpoints } from '../../runtime/endpoints.ts';
import { fetchSameOrigin, fetchText } from './fetch-text.ts';
import type { Feature } from '../../runtime/feature.ts';

/** Holds each source map, by its script's URL, until the panel has read it to the end. */
const unreadMaps = (): Map<string, string> => new Map();

function sourceMappingUrlIn(code: string): string | undefined {
  const at = code.lastIndexOf('sourceMappingURL=');
  return at < 4 ? undefined : /^\/\/[#@] sourceMappingURL=(\S+)\s*$/.exec(code.slice(at - 4))?.[1];
}

/** An unminified bundle names its modules: ember-cli's by `define`, Vite's by region comments. */
function modulesIn(code: string): Script['modules'] {
  const start = /^;?(?:define\(["']([^"']+)["']|\/\/#region (\S+)|\/\/#endregion)/;
  const modules: Script['modules'] = [];
  code.split('\n').forEach((text, index) => {
    const found = start.exec(text);
    if (found) modules.push([index + 1, (found[1] ?? found[2] ?? '').slice(0, 150)]);
  });
  return modules.length > maxModules ? [] : modules;
}

const endpoints: Endpoints<typeof stacksContract> = {
  async 'stacks.script'({ shared }, { url }) {
    const response = await fetchSameOrigin(url);
    const code = await response.text();
    const mapReference = response.headers.get('SourceMap') ?? sourceMappingUrlIn(code);
    const mapUrl = mapReference?.startsWith('data:')
      ? mapReference
      : mapReference && new URL(mapReference, url).href;
    // A map that is missing or on another origin is no error, because the module names are the fallback.
    const map = mapUrl && (await fetchText(mapUrl).catch(() => undefined));
    // A server that falls back to index.html answers 200 for a map that it lacks.
    if (!map || map.length > maxSourceMapLength || !/^\s*\{/.test(map)) return { modules: modulesIn(code) };
    shared(unreadMaps).set(url, map);
    return { map: { url: mapUrl.startsWith('data:') ? url : mapUrl, length: map.length }, modules: [] };
  },

  'stacks.map'({ shared }, { url, offset }) {
    const map = shared(unreadMaps).get(url) ?? '';
    if (offset + sourceMapChunkLength >= map.length) shared(unreadMaps).delete(url);
    return map.slice(offset, offset + sourceMapChunkLength);
  },
};

export const stacksFeature: Feature<typeof stacksContract> = { endpoints };
