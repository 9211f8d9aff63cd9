// The page fetches its own scripts and maps. The panel, which could reach any host, never does.
import { type Frame, isLibrary, mapPieceLength, type Script } from '../../../extension/protocol/stacks.ts';
import type { AppClient } from '../../../extension/client/app-client.ts';
import { messageOf } from '../message-of.ts';

/** A frame, in the file that it was written in if that can be told. */
export interface SourceLocation {
  frame: Frame;
  /** `app/routes/posts.js:12:5` */
  label: string;
  inApp: boolean;
  /** The path that its source map gives. */
  file?: string;
  original?: Omit<Frame, 'name'>;
  /** Why it is not in its original file. */
  unmapped?: string;
}

type Placer = (frame: Frame) => SourceLocation;

/** Keeps a large map under the rate that a page may send at. */
const pauseBetweenPieces = 40;

function shortName(url: string): string {
  return url.replace(/^[\w+.-]+:\/\/[^/]*\/|[?#].*/g, '').replace(/^(\.\.?\/)+/, '') || url;
}

function asServed(frame: Frame, unmapped?: string): SourceLocation {
  const label = `${shortName(frame.url).replace(/^(.*\/)?assets\//, '')}:${frame.line}:${frame.column}`;
  return { frame, label, inApp: !isLibrary(frame.url), unmapped };
}

function byModule(modules: Script['modules']): Placer {
  return (frame) => {
    const place = asServed(frame, `${shortName(frame.url)} has no source map that could be read.`);
    const module = modules.findLast(([line]) => line <= frame.line)?.[1];
    if (!module) return place;
    return { ...place, label: `${shortName(module)} (${place.label})`, inApp: !isLibrary(module) };
  };
}

async function byMap(app: AppClient, url: string, found: NonNullable<Script['map']>): Promise<Placer> {
  const { AnyMap, originalPositionFor } = await import('@jridgewell/trace-mapping');
  let text = '';
  for (let offset = 0; offset < found.length; offset += mapPieceLength) {
    if (offset > 0) await new Promise((resolve) => setTimeout(resolve, pauseBetweenPieces));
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

async function openScript(app: AppClient, url: string): Promise<Placer> {
  if (isLibrary(url) || !/^https?:/.test(url)) return (frame) => asServed(frame);
  try {
    const { map, modules } = await app.call('stacks.script', { url });
    return map ? await byMap(app, url, map) : byModule(modules);
  } catch (error) {
    return (frame) => asServed(frame, `No source map was read for ${shortName(url)}: ${messageOf(error)}.`);
  }
}

const scripts = new WeakMap<AppClient, Map<string, Promise<Placer>>>();

/** Reads each of the app's scripts once. */
export async function sourceLocationsOf(app: AppClient, frames: Frame[]): Promise<SourceLocation[]> {
  const known = scripts.get(app) ?? new Map<string, Promise<Placer>>();
  scripts.set(app, known);
  const places: SourceLocation[] = [];
  for (const frame of frames) {
    const placer = known.get(frame.url) ?? openScript(app, frame.url);
    known.set(frame.url, placer);
    places.push((await placer)(frame));
  }
  return places;
}
