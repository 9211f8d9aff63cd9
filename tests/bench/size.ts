import fs from 'node:fs';
import path from 'node:path';
import { readText } from '../apps/cache.ts';
import type { Sample } from './scenario.ts';

/** Measures an unpacked extension, and the scripts that it runs in every page, in kilobytes. */
export function sizeOf(folder: string): Sample {
  const sum = (names: string[]) =>
    names
      .map((name) => fs.statSync(path.join(folder, name)))
      .reduce((total, file) => total + (file.isFile() ? file.size : 0), 0) / 1000;
  const manifest = JSON.parse(readText(folder, 'manifest.json')) as { content_scripts: { js: string[] }[] };
  return {
    unpacked: sum(fs.readdirSync(folder, { recursive: true, encoding: 'utf8' })),
    everyPage: sum(manifest.content_scripts.flatMap(({ js }) => js)),
  };
}
