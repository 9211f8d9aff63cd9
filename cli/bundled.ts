import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export type BundledName = 'chrome' | 'firefox' | 'demo';

/** This file runs from `cli` in a checkout, and from `dist/cli` in the package. */
function packageRoot(): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, 'package.json'))) {
    if (dirname(folder) === folder) throw new Error('Emberscope cannot find its own package.json.');
    folder = dirname(folder);
  }
  return folder;
}

export function packageVersion(): string {
  return (JSON.parse(readFileSync(join(packageRoot(), 'package.json'), 'utf8')) as { version: string })
    .version;
}

/** Returns the folder of a built extension, or of the built demo. */
export function bundledFolder(name: BundledName): string {
  const root = packageRoot();
  const folder = join(root, 'dist', name);
  if (existsSync(join(folder, name === 'demo' ? 'index.html' : 'manifest.json'))) return folder;
  throw new Error(`${folder} is missing: reinstall Emberscope, or in a checkout run "npm run prepare".`);
}
