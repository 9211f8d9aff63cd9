import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { describeBuild } from './builds.ts';
import { type Files, readText, writeFiles } from './cache.ts';
import { startApp } from './index.ts';
import { designSystemFiles, designSystemName } from './large/design-system.ts';
import type { RunningApp } from './server.ts';
import { shelfSource } from './stacks/source.ts';
import { viteProject } from './stacks/vite.ts';
import { install } from './toolchains/build.ts';
import { readLockfile } from './toolchains/lockfiles.ts';

export const devServerBuild = 'vite-7.4';

/** The shelf under Vite's dev server. Its API, and so `mock` and `requests`, are those of the built shelf's server. */
export interface DevServer extends RunningApp {
  /** These take a path in the project, such as `app/router.js`. */
  read(file: string): string;
  write(file: string, text: string): void;
  /** The files that the dev server has passed to its editor, which is a stand-in that only notes them. */
  openedFiles(): string[];
}

const indexHtml = `<!doctype html>
<html lang="en" data-location="history">
<head><meta charset="utf-8">{{content-for "head"}}<link rel="stylesheet" href="/shelf.css"></head>
<body>
<div id="app"></div>
<script src="/fixture.js"></script>
<script src="/@embroider/virtual/vendor.js"></script>
<script type="module">import './app/app';</script>
</body>
</html>`;

function configFor(apiOrigin: string): string {
  const proxy = Object.fromEntries(
    ['/api', '/fixture.js', '/shelf.css'].map((prefix) => [prefix, apiOrigin]),
  );
  const server = { host: '127.0.0.1', port: 0, proxy };
  return `import base from './vite.config.mjs';
export default (env) => ({ ...base(env), cacheDir: 'node_modules/.vite', server: ${JSON.stringify(server)} });`;
}

/** Starts the dev server in a temporary project, with Fleet's design system and with `extraFiles` in `app`. */
export async function startDevServer(extraFiles: Files = {}): Promise<DevServer> {
  const build = describeBuild(devServerBuild, 'development');
  const toolchain = await install(build.stack, readLockfile(build.stack));
  const api = await startApp(devServerBuild);
  const project = fs.mkdtempSync(path.join(toolchain, 'app-'));
  const files = viteProject(build, { ...shelfSource(build.traits), ...extraFiles });
  const manifest = JSON.parse(files['package.json'] ?? '') as object;
  writeFiles(project, {
    ...files,
    ...designSystemFiles(),
    'package.json': JSON.stringify({ ...manifest, dependencies: { [designSystemName]: '4.2.0' } }),
    'index.html': indexHtml,
    'dev.config.mjs': configFor(api.origin),
    'opened.log': '',
  });
  const editor = path.join(project, 'editor');
  fs.writeFileSync(editor, '#!/bin/sh\necho "$@" >> "$(dirname "$0")/opened.log"\n', { mode: 0o755 });
  const { NODE_ENV: _mode, NODE_OPTIONS: _options, ...env } = process.env;
  const vite = path.join(toolchain, 'node_modules/vite/bin/vite.js');
  // Vite starts ember-cli, so the server gets a process group that can be ended as a whole.
  const server = spawn(process.execPath, [vite, '--config', 'dev.config.mjs'], {
    cwd: project,
    env: { ...env, JOBS: '1', LAUNCH_EDITOR: editor },
    detached: true,
  });
  const exited = once(server, 'exit');
  let output = '';

  function kill(): void {
    if (server.pid !== undefined && server.exitCode === null && server.signalCode === null)
      process.kill(-server.pid, 'SIGKILL');
  }
  process.once('exit', kill);

  async function close(): Promise<void> {
    process.off('exit', kill);
    kill();
    await Promise.all([exited, api.close()]);
    fs.rmSync(project, { recursive: true, force: true, maxRetries: 3 });
  }

  const listening = new Promise<string>((resolve) => {
    for (const stream of [server.stdout, server.stderr]) {
      stream.on('data', (chunk: Buffer) => {
        output += stripVTControlCharacters(String(chunk));
        const found = /Local: +(http:\/\/127\.0\.0\.1:\d+)\//.exec(output)?.[1];
        if (found) resolve(found);
      });
    }
  });
  const origin = await Promise.race([listening, exited.then(() => undefined)]);
  if (!origin) {
    await close();
    throw new Error(`The dev server did not start:\n${output}`);
  }
  return {
    ...api,
    origin,
    url: `${origin}/`,
    read: (file) => readText(project, file),
    write: (file, text) => writeFiles(project, { [file]: text }),
    openedFiles: () => readText(project, 'opened.log').replaceAll(`${project}/`, '').split('\n').slice(0, -1),
    close,
  };
}
