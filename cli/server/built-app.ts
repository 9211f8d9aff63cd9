import { existsSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

export interface BuiltApp {
  folder: string;
  /** The HTML file that is served for every URL of the app. */
  page: string;
  /** The path that the app was built to be served at. It starts and ends with a slash. */
  rootURL: string;
}

const buildFiles = ['ember-cli-build', 'vite.config'].flatMap((name) =>
  ['js', 'mjs', 'cjs', 'ts', 'mts'].map((extension) => `${name}.${extension}`),
);

const isFile = (path: string): boolean => existsSync(path) && statSync(path).isFile();

const readPage = (path: string): string => readFileSync(path, 'utf8').replace(/<!--.*?-->/gs, '');

function attributesOf(html: string, tag: string): Record<string, string | undefined>[] {
  return [...html.matchAll(new RegExp(`<${tag}\\s[^>]*>`, 'gi'))].map(([text]) =>
    Object.fromEntries(
      [...text.matchAll(/([\w-]+)=(?:"([^"]*)"|'([^']*)'|([^\s>]+))/g)].map(([, name = '', ...values]) => [
        name.toLowerCase(),
        values.find(Boolean),
      ]),
    ),
  );
}

/** Ember CLI writes the app's configuration into the page. Before 2.7 the setting was `baseURL`. */
function rootUrlFromConfig(html: string): string | undefined {
  const meta = attributesOf(html, 'meta').find(({ name }) => name?.endsWith('/config/environment'));
  try {
    const config = JSON.parse(decodeURIComponent(meta?.content ?? '')) as Record<string, unknown>;
    return [config.rootURL, config.baseURL].find((value) => typeof value === 'string');
  } catch {
    // The page has no such configuration.
    return undefined;
  }
}

/** If the script at `/shop/assets/app.js` is the file `assets/app.js`, the root is `/shop`. */
function rootUrlFromScripts(html: string, folder: string): string | undefined {
  for (const { src = '' } of attributesOf(html, 'script')) {
    if (!/^\/[^/]/.test(src)) continue;
    const segments = src
      .replace(/[?#].*/, '')
      .split('/')
      .slice(1);
    const depth = segments.findIndex((_, index) => isFile(join(folder, ...segments.slice(index))));
    if (depth >= 0) return `/${segments.slice(0, depth).join('/')}`;
  }
  return undefined;
}

function findRootUrl(html: string, folder: string): string {
  const roots = [
    rootUrlFromConfig(html),
    attributesOf(html, 'base')[0]?.href,
    rootUrlFromScripts(html, folder),
  ];
  const root = roots.find((each) => each && /^\/[^/]/.test(each)) ?? '/';
  return new URL(root, 'http://localhost').pathname.replace(/\/?$/, '/');
}

/** A Vite project has an `index.html` at its top, and a classic one in `app`, but both are only templates. */
function isSource(page: string): boolean {
  const folder = dirname(page);
  if (buildFiles.some((name) => existsSync(join(folder, name)))) return true;
  const html = readPage(page);
  // A build may keep a placeholder that nothing replaced, so what only a build has counts first.
  if (rootUrlFromConfig(html) !== undefined || rootUrlFromScripts(html, folder) !== undefined) return false;
  return (
    html.includes('{{content-for') ||
    attributesOf(html, 'script').some(({ src }) => src?.includes('{{rootURL'))
  );
}

/** `path` is the folder of a build, a page in it, or a project whose build is in `dist`. */
export function findBuiltApp(path: string): BuiltApp {
  if (!existsSync(path)) throw new Error(`There is no folder ${path}.`);
  if (isFile(path) && !/\.html?$/i.test(path))
    throw new Error(`${path} is neither a folder nor an HTML page.`);
  const folder = isFile(path) ? dirname(path) : path;
  const pages = [isFile(path) ? path : join(folder, 'index.html'), join(folder, 'dist', 'index.html')];
  const page = pages.find((each) => isFile(each) && !isSource(each));
  if (page) {
    const buildFolder = dirname(page);
    return {
      folder: buildFolder,
      page: basename(page),
      rootURL: findRootUrl(readPage(page), buildFolder),
    };
  }
  if (pages.some(isFile) || existsSync(join(folder, 'package.json')))
    throw new Error(
      `${folder} holds source but no build: build the app first, or give its development server's port.`,
    );
  throw new Error(`${folder} holds no built app: there is no index.html in it or in its dist folder.`);
}
