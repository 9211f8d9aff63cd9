import path from 'node:path';
import { readText, unpack } from '../cache.ts';
import type { Site } from '../server.ts';
import { ghostApi } from './ghost-api.ts';
import { withLocalStorage } from './local-storage.ts';

/** Ghost 0.7 fills in its admin page on the server, from a Handlebars template. */
function adminPage(template: string): string {
  const configuration = { fileStorage: 'true', apps: 'false', blogUrl: '', blogTitle: 'Field notes' };
  const metas = Object.entries({ ...configuration, clientId: 'ghost-admin', clientSecret: 'test' })
    .map(([name, value]) => `<meta name="env-${name}" content="${value}" data-type="string">`)
    .join('\n');
  return template
    .replace(/{{#each configuration.*?{{\/each}}/s, metas)
    .replace(/{{#unless skip_google_fonts.*?{{\/unless}}/s, '')
    .replaceAll(/{{asset "(.+?)".*?}}/g, '/ghost/$1')
    .replaceAll(/{{.*?}}+/g, '');
}

export async function ghost07Site(): Promise<Site> {
  const folder = await unpack('ghost@0.7.1');
  const secure = {
    authenticator: 'ghost-authenticator:oauth2-password-grant',
    access_token: 'test',
    refresh_token: 'test',
    token_type: 'Bearer',
    expires_in: 86_400,
    expires_at: Date.now() + 86_400_000,
  };
  return {
    entry: '/ghost/',
    ready: '.posts-list li',
    html: withLocalStorage(adminPage(readText(folder, 'core/server/views/default.hbs')), 'ghost:session', {
      secure,
    }),
    folders: [
      ['/ghost/', path.join(folder, 'core/built/assets')],
      ['/shared/', path.join(folder, 'core/shared')],
    ],
    api: ghostApi(0),
  };
}

export async function ghost5Site(): Promise<Site> {
  const folder = path.join(await unpack('ghost@5.130.6'), 'core/built/admin');
  return {
    entry: '/ghost/#/posts',
    ready: '.gh-posts-list-item',
    html: readText(folder, 'index.html'),
    folders: [['/ghost/', folder]],
    api: ghostApi(5),
  };
}
