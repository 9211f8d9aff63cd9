// Turns the names and paths that builds leave behind into files of the user's project.
import type { CodeOrigin, SourceFile } from '../../../extension/protocol/files.ts';
import { cachedByText } from '../../../extension/protocol/text-cache.ts';

/** The extension that a module's file most likely has. */
export type Extension = 'js' | 'gjs' | 'hbs';

const frameworkPackage =
  /^(ember|ember-source|ember-data|ember-(glimmer|views|routing|routing-views|htmlbars|runtime)|@(ember|glimmer|ember-data|warp-drive)\/.+)$/;
const sourceExtension = /\.(hbs|handlebars|m?js|ts|g[jt]s)$/;

export const withoutExtension = (path: string): string => path.replace(sourceExtension, '');

/** Splits `@scope/name/rest` or `name/rest`. */
export function splitPackage(path: string): [name: string, rest: string] {
  const [, name = '', rest = ''] = /^((?:@[^/]+\/)?[^/]*)\/?(.*)$/s.exec(path) ?? [];
  return [name, rest];
}

export function originOfPackage(name: string): CodeOrigin {
  // These two are ordinary addons, in spite of their scope.
  return frameworkPackage.test(name) && !/render-modifiers|legacy-built-in/.test(name)
    ? 'framework'
    : 'addon';
}

export function appModule(path: string, extension: Extension, origin?: CodeOrigin): SourceFile {
  return { path, precision: 'module', origin, likelyPath: `${path}.${extension}` };
}

/** A classic addon keeps its modules in `addon`, and a v2 addon publishes them in `dist`. */
export function packageModule(module: string, extension: Extension, folder: 'addon' | 'dist'): SourceFile {
  const [name, rest] = splitPackage(module);
  return {
    path: module,
    precision: 'module',
    origin: originOfPackage(name),
    package: name,
    likelyPath: `node_modules/${name}/${folder}/${rest || 'index'}.${folder === 'dist' ? 'js' : extension}`,
  };
}

function packageFile(path: string): SourceFile {
  const [name] = splitPackage(path);
  const likelyPath = `node_modules/${path}`;
  return { path, precision: 'file', origin: originOfPackage(name), package: name, likelyPath };
}

/** Reads a path on the disk where the app was built. It is absolute, or relative to the project. */
export function fileAt(given: string): SourceFile | undefined {
  const path = given.replaceAll('\\', '/').replace(/^\.\//, '');
  const appFile = (inApp: string): SourceFile => ({ path: inApp, precision: 'file', origin: 'app' });
  const rewrittenApp = /\brewritten-app\/(?:app\/)?(?!.*node_modules\/)(.+)$/.exec(path)?.[1];
  if (rewrittenApp) return appFile(`app/${rewrittenApp}`);
  const installed = /^(?:.*\/)?node_modules\/([^.].*)$/.exec(path)?.[1];
  if (installed && path.includes('rewritten-packages/')) {
    // Embroider has moved the files of this classic addon out of its `addon` folder.
    return packageModule(withoutExtension(installed), installed.endsWith('.hbs') ? 'hbs' : 'js', 'addon');
  }
  if (installed) return packageFile(installed);
  if (path.includes('node_modules/')) return undefined;
  if (!/^(\/|\.\.\/|[a-z]:\/)/i.test(path)) return appFile(path);
  // This is a package of the same workspace.
  const [, name, rest] = /([^/]+)\/((?:dist|addon)\/.+)$/.exec(path) ?? [];
  const inApp = /\/(app\/(?!app\/).+)$/.exec(path)?.[1];
  if (name && rest && !inApp?.match(/^app\/(components|templates)\//)) return packageFile(`${name}/${rest}`);
  if (inApp) return appFile(inApp);
  return { path: /\/(src\/.+)$/.exec(path)?.[1] ?? path, precision: 'file' };
}

/**
 * Reads the `moduleName` of a compiled template. ember-cli writes `shop/components/cart.hbs`, where `shop` is the
 * app's module prefix or an addon. Other builds write the path on disk, or nothing.
 */
export function fileOfTemplateName(
  name: string,
  prefix: string,
  extension: Extension,
): SourceFile | undefined {
  if (!/[/\\]/.test(name) || name.startsWith('(')) return undefined;
  if (/^(components|templates)\//.test(name))
    return fileOfTemplateName(`${prefix}/${name}`, prefix, extension);
  const isInProject = /^(app|src)\//.test(name) && !name.startsWith(`${prefix}/`);
  if (isInProject || /^(\/|\.|[a-z]:[\\/])|node_modules/i.test(name)) {
    const file = fileAt(name);
    // Any other path may be one that a build has made up.
    if (!file?.origin && !file?.path.startsWith('src/')) return undefined;
    // A `<template>` may have been compiled from a renamed copy of its file.
    const isRenamed = file.origin === 'app' && extension === 'gjs' && !/\.g[jt]s$/.test(name);
    return isRenamed ? appModule(withoutExtension(file.path), extension, 'app') : file;
  }
  const module = withoutExtension(name).replace(/^packages\//, '');
  const ownExtension = /\.(hbs|g[jt]s)$/.exec(name)?.[0];
  const file = module.startsWith(`${prefix}/`)
    ? appModule(`app${module.slice(prefix.length)}`, extension, 'app')
    : packageModule(module, ownExtension === '.hbs' ? 'hbs' : extension, 'addon');
  if (file.origin === 'framework') return { ...file, package: 'ember-source', likelyPath: undefined };
  if (!ownExtension) return file;
  return {
    ...file,
    path: file.path + ownExtension,
    precision: 'file',
    likelyPath: file.package && file.likelyPath,
  };
}

/** Drops case and punctuation, so that `Ui::Card` equals `ui/card`. */
export const lettersOf = cachedByText((text) => text.toLowerCase().replace(/[^a-z\d]/g, ''));

/** Whether `app/components/ui/card/index.gjs` and the like are named after `<Ui::Card>`, `<UiCard>` or `ui/card`. */
export function isNamedAfter(path: string, name: string): boolean {
  const stem = withoutExtension(path).replace(
    /\/(index|component|template|route|controller|model|service)$/,
    '',
  );
  const wanted = lettersOf(name);
  return wanted !== '' && lettersOf(stem).endsWith(wanted);
}
