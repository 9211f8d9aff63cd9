import {
  longestMap,
  mapPieceLength,
  mostModules,
  type Script,
  type stacksContract,
} from '../../../../extension/protocol/stacks.ts';
import type { Endpoints } from '../../runtime/endpoints.ts';
import { fetchOwn, fetchText } from './fetch-text.ts';
import type { Feature } from '../../runtime/feature.ts';

/** Source maps that the panel has not yet read to the end, by their script. */
const unread = (): Map<string, string> => new Map();

function mapAddressIn(code: string): string | undefined {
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
  return modules.length > mostModules ? [] : modules;
}

const endpoints: Endpoints<typeof stacksContract> = {
  async 'stacks.script'({ shared }, { url }) {
    const response = await fetchOwn(url);
    const code = await response.text();
    const address = response.headers.get('SourceMap') ?? mapAddressIn(code);
    const mapUrl = address?.startsWith('data:') ? address : address && new URL(address, url).href;
    const map = mapUrl && (await fetchText(mapUrl).catch(() => undefined));
    // A server that falls back on index.html answers 200 for a map that it lacks.
    if (!map || map.length > longestMap || !/^\s*\{/.test(map)) return { modules: modulesIn(code) };
    shared(unread).set(url, map);
    return { map: { url: mapUrl.startsWith('data:') ? url : mapUrl, length: map.length }, modules: [] };
  },

  'stacks.map'({ shared }, { url, offset }) {
    const map = shared(unread).get(url) ?? '';
    if (offset + mapPieceLength >= map.length) shared(unread).delete(url);
    return map.slice(offset, offset + mapPieceLength);
  },
};

export const stacksFeature: Feature<typeof stacksContract> = { endpoints };
