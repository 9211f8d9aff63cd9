import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import project from '../../package.json' with { type: 'json' };
import { rebuildExtension } from '../build-extension.ts';
import { runScript } from '../run-script.ts';
import { readFolder, readProject, type Files } from './files.ts';
import { zip } from './zip.ts';

const root = resolve(import.meta.dirname, '../..');

function writeZip(kind: string, files: Files): void {
  const path = `dist/${project.name}-${project.version}-${kind}.zip`;
  const bytes = zip(files);
  writeFileSync(join(root, path), bytes);
  console.log(`${createHash('sha256').update(bytes).digest('hex')}  ${path}`);
}

await runScript(() => {
  for (const mode of ['chrome', 'firefox'] as const) {
    rebuildExtension(mode);
    writeZip(mode, readFolder(join(root, 'dist', mode)));
  }
  // Mozilla's reviewers look for the instructions at the top of the archive.
  writeZip('source', readProject(root).set('BUILDING.md', readFileSync(join(root, 'docs', 'building.md'))));
});
