import path from 'node:path';
import { readText, unpack } from '../cache.ts';
import { on, type Site } from '../server.ts';

function day(unused: string[]): object {
  return { 'lint-to-the-future-eslint': { 'no-unused-vars': unused, 'no-console': ['log.js'] } };
}

const history = {
  '2024-01-01': day(['cart.js', 'menu.js', 'user.js']),
  '2024-01-02': day(['cart.js', 'menu.js']),
  '2024-01-03': day(['cart.js']),
};

export async function lintToTheFuture(): Promise<Site> {
  const folder = path.join(await unpack('lint-to-the-future@2.6.4'), 'dist');
  return {
    entry: '/',
    ready: 'svg',
    html: readText(folder, 'index.html'),
    folders: [['/', folder]],
    api: on('GET', '/data.json', () => ({ json: history })),
  };
}
