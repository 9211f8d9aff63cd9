import { existsSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

export interface BuiltApp {
  folder: string;
  /** The file that answers every URL of the app. */
  page: string;
  /** The path that the app was built to be served at, between slashes. */
  rootURL: string;
}

const buildFiles = ['ember-cli-build', 'vite.config'].flatMap((name) =>
  ['js', 'mjs', 'cjs', 'ts', 'mts'].map((ending) => `${name}.${ending}`),
);

const isFile = (path: string): boolean => existsSync(path) && statSync(path).isFile();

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
function configuredRoot(html: string): string | undefined {
  const meta = attributesOf(html, 'meta').find(({ name }) => name?.endsWith('/config/environment'));
  try {
    const config = JSON.parse(decodeURIComponent(meta?.content ?? '')) as Record<string, unknown>;
    return [config.rootURL, config.baseURL].find((value) => typeof value === 'string');
  } catch {
    return undefined;
  }
}

/** A script at `/shop/assets/app.js` whose file is `assets/app.js` gives the root away. */
function rootOfScripts(html: string, folder: string): string | undefined {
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

function rootOf(html: string, folder: string): string {
  const roots = [configuredRoot(html), attributesOf(html, 'base')[0]?.href, rootOfScripts(html, folder)];
  const root = roots.find((each) => each && /^\/[^/]/.test(each)) ?? '/';
  return new URL(root, 'http://localhost').pathname.replace(/\/?$/, '/');
}

/** A Vite project has an `index.html` at its top, and a classic one in `app`, but both are only templates. */
function isSource(page: string): boolean {
  const isProject = buildFiles.some((name) => existsSync(join(dirname(page), name)));
  return isProject || /\{\{(content-for|rootURL)/.test(readFileSync(page, 'utf8'));
}

/** Takes the folder of a build, a page in it, or a project whose build is in `dist`. */
export function findBuiltApp(path: string): BuiltApp {
  if (!existsSync(path)) throw new Error(`There is no folder ${path}.`);
  if (isFile(path) && !/\.html?$/i.test(path))
    throw new Error(`${path} is neither a folder nor an HTML page.`);
  const folder = isFile(path) ? dirname(path) : path;
  const pages = [isFile(path) ? path : join(folder, 'index.html'), join(folder, 'dist', 'index.html')];
  const page = pages.find((each) => isFile(each) && !isSource(each));
  if (page) {
    const home = dirname(page);
    return { folder: home, page: basename(page), rootURL: rootOf(readFileSync(page, 'utf8'), home) };
  }
  if (pages.some(isFile) || existsSync(join(folder, 'package.json')))
    throw new Error(
      `${folder} holds source but no build: build the app first, or give its development server's port.`,
    );
  throw new Error(`${folder} holds no built app: there is no index.html in it or in its dist folder.`);
}
