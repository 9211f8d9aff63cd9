import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';

/** Maps each relative path, written with forward slashes, to the file's contents. */
export type Files = Map<string, Buffer>;

const projectEntries = [
  '.ci',
  '.gitattributes',
  '.github',
  '.gitignore',
  '.npmrc',
  '.oxlintrc.json',
  '.prettierignore',
  '.prettierrc.json',
  'CONTRIBUTING.md',
  'LICENSE',
  'README.md',
  'background',
  'cli',
  'content',
  'demo',
  'docs',
  'extension',
  'manifest.json',
  'package-lock.json',
  'package.json',
  'panel',
  'scripts',
  'tests',
  'tsconfig.json',
  'vite.config.ts',
  'vitest.config.ts',
];

/** Matches what a build, an editor or a file browser leaves among the source, and hidden files, which may hold secrets. */
const ignoredNames = /^(node_modules|dist|tmp|Thumbs\.db|\.(?!npmrc$).*|.*~)$/;

function listFiles(root: string, path: string): string[] {
  if (!statSync(join(root, path)).isDirectory()) return [path];
  const names = readdirSync(join(root, path)).filter((name) => !ignoredNames.test(name));
  return names.flatMap((name) => listFiles(root, `${path}/${name}`));
}

export function readFolder(root: string, entries = readdirSync(root)): Files {
  const paths = entries.flatMap((entry) => listFiles(root, entry));
  return new Map(paths.map((path) => [path, readFileSync(join(root, path))]));
}

/** Reads the project's source. It does not ask git, because a source archive must be able to rebuild itself. */
export function readProject(root: string): Files {
  return readFolder(root, projectEntries);
}
