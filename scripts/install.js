// Installs the dependencies unless they are current. This is plain JavaScript, because it runs before tsx exists.

import { existsSync, lstatSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runStep } from './step.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const readJson = (...path) => JSON.parse(readFileSync(join(root, ...path), 'utf8'));

function isCurrent() {
  return Object.entries(readJson('package-lock.json').packages).every(([path, { version, optional }]) => {
    if (path === '') return true;
    // Optional packages are the binaries of every platform, and only this one's are installed.
    if (!existsSync(join(root, path, 'package.json'))) return optional;
    return readJson(path, 'package.json').version === version;
  });
}

function countInstalled() {
  const paths = Object.entries(readJson('package-lock.json').packages)
    .filter(([path, { optional }]) => path !== '' && !optional)
    .map(([path]) => path);
  return `${paths.filter((path) => existsSync(join(root, path, 'package.json'))).length} of ${paths.length} packages`;
}

async function install() {
  if (lstatSync(join(root, 'node_modules'), { throwIfNoEntry: false })?.isSymbolicLink()) {
    console.error(
      'node_modules is out of date, but it is a link. Run "npm ci" in the project that it points to.',
    );
    return 1;
  }
  const options = { cwd: root, shell: true, progress: countInstalled };
  const line = 'npm ci --include=dev --ignore-scripts --loglevel=error';
  return (await runStep('Installing dependencies', line, [], options)) ? 0 : 1;
}

// npm writes this file last, so an install that lacks it was interrupted.
if (!existsSync(join(root, 'node_modules', '.package-lock.json')) || !isCurrent())
  process.exitCode = await install();
