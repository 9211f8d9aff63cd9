import path from 'node:path';
import type { Traits } from '../builds.ts';
import { readFiles, type Files } from '../cache.ts';

export const shelfFolder = path.join(import.meta.dirname, '..', 'shelf');

/** Drops the lines between `if TRAIT` and `end` comments that do not apply, and those comments. */
export function forTraits(text: string, traits: Traits): string {
  const open: boolean[] = [];
  const kept = text.split('\n').filter((line) => {
    const match = /^\s*(?:\/\/|{{!) (?:if (not )?(\w+)|end)(?: }})?$/.exec(line);
    if (!match) return open.every(Boolean);
    const [, not, name] = match;
    if (!name) open.pop();
    else if (name in traits) open.push(traits[name as keyof Traits] !== Boolean(not));
    else throw new Error(`"${line.trim()}" names no trait.`);
    return false;
  });
  return kept.join('\n');
}

/** The shelf's `app` folder as a build with these traits sees it. */
export function shelfSource(traits: Traits): Files {
  const files = readFiles(path.join(shelfFolder, traits.glimmerComponents ? 'octane' : 'classic'));
  const entries = Object.entries(files).map(([name, text]) => [name, forTraits(text, traits)] as const);
  return Object.fromEntries(entries.filter(([, text]) => text.trim()));
}
