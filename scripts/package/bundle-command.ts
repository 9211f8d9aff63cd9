import { chmod } from 'node:fs/promises';
import { resolve } from 'node:path';
import { build } from 'vite';
import project from '../../package.json' with { type: 'json' };
import { notices } from '../vite-plugins/notices.ts';

const root = resolve(import.meta.dirname, '../..');

/** Writes `cli.js` into `outDir`. It bundles every library but the `dependencies`, which npm installs with the package. */
export async function bundleCommand(outDir: string): Promise<void> {
  await build({
    root,
    configFile: false,
    logLevel: 'warn',
    plugins: [notices()],
    ssr: { noExternal: true, external: Object.keys(project.dependencies) },
    build: {
      ssr: 'cli/cli.ts',
      outDir,
      target: 'node20',
      rolldownOptions: {
        // Rolldown would write each module's path into a comment, so the bytes would depend on where node_modules is.
        experimental: { attachDebugInfo: 'none' },
        output: {
          banner: ({ isEntry }) => (isEntry ? '#!/usr/bin/env node' : ''),
          entryFileNames: 'cli.js',
          chunkFileNames: '[name].js',
        },
      },
    },
  });
  // npm makes the file executable only when it links the command, and each build replaces the file.
  await chmod(resolve(root, outDir, 'cli.js'), 0o755);
}
