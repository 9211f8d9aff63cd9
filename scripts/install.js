// Installs the dependencies unless they are current. Plain JavaScript, because it runs before tsx exists.
import { spawnSync } from 'node:child_process';
import { existsSync, lstatSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const read = (...path) => JSON.parse(readFileSync(join(root, ...path), 'utf8'));

function isCurrent() {
  return Object.entries(read('package-lock.json').packages).every(([path, { version, optional }]) => {
    if (path === '') return true;
    // Optional packages are the binaries of every platform, and only this one's are installed.
    if (!existsSync(join(root, path, 'package.json'))) return optional;
    return read(path, 'package.json').version === version;
  });
}

function install() {
  if (lstatSync(join(root, 'node_modules'), { throwIfNoEntry: false })?.isSymbolicLink()) {
    console.error(
      'node_modules is out of date, but it is a link. Run "npm ci" in the project that it points to.',
    );
    return 1;
  }
  console.log('Installing dependencies.');
  const options = { cwd: root, stdio: 'inherit', shell: true };
  return spawnSync('npm ci --include=dev --ignore-scripts --loglevel=error', options).status ?? 1;
}

// npm writes its own record last, so without it an install was cut short.
if (!existsSync(join(root, 'node_modules', '.package-lock.json')) || !isCurrent())
  process.exitCode = install();
