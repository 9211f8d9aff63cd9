// The page fetches its own scripts and maps. The panel, which could reach any host, never does.
import { type Frame, isLibrary, sourceMapChunkLength, type Script } from '../protocol/stacks.ts';
import type { AppClient } from './app-client.ts';

/** A stack frame, mapped to its original file where a source map allows that. */
export interface SourceLocation {
  frame: Frame;
  /** `app/routes/posts.js:12:5` */
  label: string;
  inApp: boolean;
  /** The original path, according to the source map. */
  file?: string;
  original?: Omit<Frame, 'name'>;
  /** The module that an unminified bundle names around a frame that has no source map. */
  module?: string;
  /** The reason why the frame could not be mapped. */
  unmapped?: string;
}

type LocateFrame = (frame: Frame) => SourceLocation;

/** A pause between chunks keeps a large source map under the page's rate limit. */
const chunkDelayMs = 40;

function shortName(url: string): string {
  return url.replace(/^[\w+.-]+:\/\/[^/]*\/|[?#].*/g, '').replace(/^(\.\.?\/)+/, '') || url;
}

function asServed(frame: Frame, unmapped?: string): SourceLocation {
  const label = `${shortName(frame.url).replace(/^(.*\/)?assets\//, '')}:${frame.line}:${frame.column}`;
  return { frame, label, inApp: !isLibrary(frame.url), unmapped };
}

function byModule(modules: Script['modules']): LocateFrame {
  return (frame) => {
    const location = asServed(frame, `${shortName(frame.url)} has no source map that could be read.`);
    const module = modules.findLast(([line]) => line <= frame.line)?.[1];
    if (!module) return location;
    return {
      ...location,
      module,
      label: `${shortName(module)} (${location.label})`,
      inApp: !isLibrary(module),
    };
  };
}

async function byMap(app: AppClient, url: string, found: NonNullable<Script['map']>): Promise<LocateFrame> {
  const { AnyMap, originalPositionFor } = await import('@jridgewell/trace-mapping');
  let text = '';
  for (let offset = 0; offset < found.length; offset += sourceMapChunkLength) {
    if (offset > 0) await new Promise((resolve) => setTimeout(resolve, chunkDelayMs));
    text += await app.call('stacks.map', { url, offset });
  }
  const map = new AnyMap(text, found.url);
  // Mappings are decoded on first use, and a damaged map should fail here.
  originalPositionFor(map, { line: 1, column: 0 });
  return (frame) => {
    const asked = { line: Math.max(1, frame.line), column: Math.max(0, frame.column - 1) };
    const { source, line, column } = originalPositionFor(map, asked);
    if (!source) return asServed(frame);
    const file = shortName(source).replace(/^assets\/(?=.*\/)/, '');
    const original = { url: source, line, column: column + 1 };
    return { frame, label: `${file}:${line}:${original.column}`, inApp: !isLibrary(source), file, original };
  };
}

async function openScript(app: AppClient, url: string): Promise<LocateFrame> {
  if (isLibrary(url) || !/^https?:/.test(url)) return (frame) => asServed(frame);
  try {
    const { map, modules } = await app.call('stacks.script', { url });
    return map ? await byMap(app, url, map) : byModule(modules);
  } catch (error) {
    const reason = error instanceof Error ? error.message : String(error);
    return (frame) => asServed(frame, `No source map was read for ${shortName(url)}: ${reason}.`);
  }
}

const scripts = new WeakMap<AppClient, Map<string, Promise<LocateFrame>>>();

/** Maps frames to their original files. Each script's source map is fetched only once. */
export async function sourceLocationsOf(app: AppClient, frames: Frame[]): Promise<SourceLocation[]> {
  const known = scripts.get(app) ?? new Map<string, Promise<LocateFrame>>();
  scripts.set(app, known);
  const locations: SourceLocation[] = [];
  for (const frame of frames) {
    const locate = known.get(frame.url) ?? openScript(app, frame.url);
    known.set(frame.url, locate);
    locations.push((await locate)(frame));
  }
  return locations;
}

/** Ember's and Ember Data's functions through which a write goes. Those that are methods keep their name when minified. */
const writeFunction =
  /(^|\.)(_?set(Prop|Properties|Attr|DirtyAttribute|WithSuspend)?|setter|setWithMandatorySetter|(in|de)crementProperty|toggleProperty|dirtyTag(For)?)( \[as .*\])?$/;
const maxWriteDepth = 8;

/** Returns the first frame that is the app's own. Without a source map, the frames of a write are told by name. */
export function placeInApp(places: SourceLocation[], isWrite = false): SourceLocation | undefined {
  const lastOfEmber = places
    .slice(0, isWrite ? maxWriteDepth : 0)
    .findLastIndex(({ frame, unmapped, module }) => !!unmapped && !module && writeFunction.test(frame.name));
  return places.slice(lastOfEmber + 1).find(({ inApp }) => inApp);
}
