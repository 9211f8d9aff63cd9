import path from 'node:path';
import type { Traits } from '../builds.ts';
import { readFiles, type Files } from '../cache.ts';

export const shelfFolder = path.join(import.meta.dirname, '..', 'shelf');

/** Drops the lines between `if TRAIT` and `end` comments that do not apply, and those comments. */
export function forTraits(text: string, traits: Traits): string {
  const conditions: boolean[] = [];
  const kept = text.split('\n').filter((line) => {
    const match = /^\s*(?:\/\/|{{!) (?:if (not )?(\w+)|end)(?: }})?$/.exec(line);
    if (!match) return conditions.every(Boolean);
    const [, not, name] = match;
    if (!name) conditions.pop();
    else if (name in traits) conditions.push(traits[name as keyof Traits] !== Boolean(not));
    else throw new Error(`"${line.trim()}" names no trait.`);
    return false;
  });
  return kept.join('\n');
}

/** Returns the files of the shelf's `app` folder for a build with these traits. */
export function shelfSource(traits: Traits): Files {
  const files = readFiles(path.join(shelfFolder, traits.glimmerComponents ? 'octane' : 'classic'));
  const entries = Object.entries(files).map(([name, text]) => [name, forTraits(text, traits)] as const);
  return Object.fromEntries(entries.filter(([, text]) => text.trim()));
}
