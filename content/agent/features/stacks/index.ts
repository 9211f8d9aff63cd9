import {
  sourceMapChunkLength,
  maxModules,
  type Script,
  type stacksContract,
} from '../../../../extension/protocol/stacks.ts';
import type { Endpoints } from '../../runtime/endpoints.ts';
import { fetchScript } from './fetch-script.ts';
import type { Feature } from '../../runtime/feature.ts';

/** Holds each source map, by its script's URL, until the panel has read it to the end. */
const unreadMaps = (): Map<string, string> => new Map();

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
    const { code, map } = await fetchScript(url);
    if (!map) return { modules: modulesIn(code) };
    shared(unreadMaps).set(url, map.text);
    return { map: { url: map.url, length: map.text.length }, modules: [] };
  },

  'stacks.map'({ shared }, { url, offset }) {
    const map = shared(unreadMaps).get(url) ?? '';
    if (offset + sourceMapChunkLength >= map.length) shared(unreadMaps).delete(url);
    return map.slice(offset, offset + sourceMapChunkLength);
  },
};

export const stacksFeature: Feature<typeof stacksContract> = { endpoints };
