// Checks every binding on the page for stale values and for paths that lead nowhere.
import type { App } from '../app.ts';
import { before, type Stop } from '../patch.ts';
import { hasMethod } from '../reflect.ts';
import { mainRenderer } from '../render/glimmer/renderers.ts';
import { readRenderTree } from '../render/index.ts';
import { type Binding, bindingAt } from './binding.ts';
import type { Path } from './expression.ts';
import { rememberGetters } from './getters.ts';
import { pinSite } from './index.ts';
import {
  type IsMisspelling,
  type LikelyCause,
  type MissingPath,
  missingPathsOf,
  unboundPathsOf,
} from './missing-paths.ts';
import { type RenderedTemplate, templateOfNode } from './rendered-template.ts';
import { boundsOfSite, type Site, sitesIn } from './sites.ts';
import { type StaleValue, staleValueOf } from './stale-values.ts';

export interface ScanResult {
  bindingCount: number;
  stale: { binding: Binding; value: StaleValue }[];
  missing: { missing: MissingPath; cause: LikelyCause }[];
}

const maxResults = 200;
/** Finding a likely cause is slow, so it is tried on only a few of the objects that lack a path. */
const maxTriesPerPath = 3;

/** An argument's stale value is found where it is shown, so only one that may be missing needs a look. */
function needsCheck({ receiver, reference }: Site): boolean {
  return !receiver || reference['lastValue'] === undefined;
}

export function* scanBindings(app: App, isMisspelling: IsMisspelling): Generator<void, ScanResult, void> {
  const stale = new Map<string, ScanResult['stale'][0]>();
  const suspects = new Map<Path, { missing: MissingPath; site?: Site }[]>();
  let bindingCount = 0;

  function suspect(missing: MissingPath, site?: Site): void {
    const known = suspects.get(missing.path) ?? [];
    if (known.length < maxTriesPerPath) suspects.set(missing.path, [...known, { missing, site }]);
  }

  function entersTemplate(template: RenderedTemplate): boolean {
    for (const missing of unboundPathsOf(template)) suspect(missing);
    return true;
  }

  function check(binding: Binding): void {
    const { site } = binding;
    rememberGetters(binding);
    for (const missing of missingPathsOf(binding)) suspect(missing, site);
    const value = site.receiver ? undefined : staleValueOf(binding);
    // The page may have rendered between two slices, and removed this site.
    if (!value?.isVisible || !value.cause.isCertain || !boundsOfSite(site)?.first.isConnected) return;
    const { template, path } = value.cause;
    const key = `${template.node.name} ${path}`;
    const known = stale.get(key);
    // The best example is one that the source's own template shows, and that is a plain path.
    const rank = (each: ScanResult['stale'][0]): number =>
      2 * Number(each.binding.template === each.value.cause.template) +
      Number(!!each.value.now && !each.value.cause.getter);
    if (known ? rank({ binding, value }) > rank(known) : stale.size < maxResults)
      stale.set(key, { binding, value });
  }

  for (const root of readRenderTree(app).roots()) {
    const template = templateOfNode(app, root);
    if (!template) continue;
    entersTemplate(template);
    for (const site of sitesIn(template, { entersTemplate, entersItem: () => true })) {
      if (site) bindingCount++;
      const binding = site && needsCheck(site) ? bindingAt(site) : undefined;
      if (binding) check(binding);
      if (!site || bindingCount % 8 === 0) yield;
    }
  }

  // This comes last, because any later binding may have proved a path right.
  const missing: ScanResult['missing'] = [];
  for (const examples of suspects.values()) {
    for (const example of missing.length < maxResults ? examples : []) {
      const cause = example.missing.likelyCause(isMisspelling);
      yield;
      if (!cause) continue;
      if (example.site) pinSite(example.site);
      missing.push({ missing: example.missing, cause });
      break;
    }
  }
  for (const { binding } of stale.values()) pinSite(binding.site);
  return { bindingCount, stale: [...stale.values()], missing };
}

/** Reports the end of each run loop, at which Ember asks its renderer whether it is valid. Needs a renderer. */
export function watchRunLoops(app: App, onEnd: () => void): Stop | undefined {
  const renderer = mainRenderer(app);
  return renderer && before(renderer, hasMethod(renderer, 'isValid') ? 'isValid' : '_isValid', onEnd);
}
