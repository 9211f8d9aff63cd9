// Vite's dev server serves each file as a module under its own path, but no object in the page records that path.
// Importing a module that has been evaluated makes no request and runs nothing, and shows what the module exports.
import type { SourceFile } from '../../../extension/protocol/files.ts';
import { tryRead } from '../faults.ts';
import { isObject } from '../reflect.ts';
import { fileAt, isNamedAfter, packageModule, splitPackage, withoutExtension } from './paths.ts';

const viteClient = '@vite/client';
const prebundledFolder = /^(?:.*\/)?(?:node_modules\/)?\.vite\/deps[^/]*\//;
/** Other folders hold classic scripts, and other queries ask for a worker, a style sheet or a file's text. */
const modulePath =
  /^(?:app|src|addon|lib|node_modules|@fs)\/[^?]*\.(?:hbs|m?js|ts|g[jt]s)(?:[?&](?:import|[vt]=\w+))*$/;
/** A module with a top-level `await` may never finish, and the views must not wait for it. */
const importTimeoutMs = 2_000;
/** A browser stops listing resources at this number, unless the hook has raised it. */
const defaultBufferSize = 250;

/** Returns the URL under which the dev server serves the project's folder, if the page comes from one. */
export function devServerRoot(): string | undefined {
  const client = document.querySelector<HTMLScriptElement>(`script[src$="/${viteClient}"]`);
  return client?.src.slice(0, -viteClient.length);
}

/** Vite names a prebundled module after its import, with `_` for a slash, `__` for a dot and `___` for `_`. */
function prebundledFile(name: string): SourceFile {
  const module = withoutExtension(
    withoutExtension(name).replace(/_+/g, ({ length }) => ['/', '.', '_'][length - 1] ?? '/'),
  );
  const [, rest] = splitPackage(module);
  // A shared chunk is named after one of its modules and a hash, which shows no package.
  if (!rest && /^chunk-|-[\w-]{8}$/.test(module) && /[A-Z\d]/.test(module))
    return { path: `node_modules/.vite/deps/${name}`, precision: 'file', origin: 'addon' };
  return packageModule(module.replace(/\/(dist\/)?app\/|\/dist\//, '/'), 'js', 'dist');
}

interface ServedModule {
  file: SourceFile;
  state: 'listed' | 'wanted' | 'imported';
}

export class ServedModules {
  private readonly modules = new Map<string, ServedModule>();
  private readonly byPath = new Map<string, SourceFile>();
  private readonly exporters = new WeakMap<object, { file: SourceFile; isDefault: boolean }[]>();
  private readonly observer = new PerformanceObserver((list) => this.list(list.getEntries()));
  private readonly wanted: ServedModule[] = [];
  private readonly isListCut: boolean;
  private importing: Promise<unknown> = Promise.resolve();
  /** How many modules have been imported. It changes whenever an answer may change. */
  version = 0;

  constructor(readonly root: string) {
    const entries = performance.getEntriesByType('resource');
    this.isListCut = entries.length === defaultBufferSize;
    this.list(entries);
    this.observer.observe({ type: 'resource' });
  }

  stop(): void {
    this.observer.disconnect();
  }

  /** Whether every module of the app is known, so that a value which none exports is local to its file. */
  get isComplete(): boolean {
    const isKnown = ({ file, state }: ServedModule): boolean => state === 'imported' || file.origin !== 'app';
    return !this.isListCut && [...this.modules.values()].every(isKnown);
  }

  /** Imports the modules that are known to have been evaluated. */
  async update(): Promise<void> {
    this.list(this.observer.takeRecords());
    const batch = this.wanted.splice(0);
    if (batch.length > 0) {
      const indexed = Promise.all(batch.map((module) => this.index(module)));
      const timedOut = new Promise((resolve) => setTimeout(resolve, importTimeoutMs));
      this.importing = Promise.all([this.importing, Promise.race([indexed, timedOut])]);
    }
    await this.importing;
  }

  /** `name` is the name of what exists already. A module of that name has then been evaluated, even if it came late. */
  fileOf(value: object, name: string): SourceFile | undefined {
    const exporters = this.exporters.get(value);
    if (!exporters) {
      for (const module of this.modules.values())
        if (module.state === 'listed' && isNamedAfter(module.file.path, name)) this.want(module);
      return undefined;
    }
    const rank = ({ file, isDefault }: (typeof exporters)[number]): number =>
      Number(file.origin !== 'app') * 8 +
      Number(!!file.package) * 4 +
      Number(isNamedAfter(file.path, name)) * 2 +
      Number(isDefault) +
      // An index that exports many things only passes them on.
      Number(!/\/index\.\w+$/.test(file.path)) / 2;
    return exporters.reduce((best, each) => (rank(each) > rank(best) ? each : best)).file;
  }

  /** Finds a file of the project by its path without the extension. */
  fileWithStem(stem: string, extensions: string[]): SourceFile | undefined {
    return extensions.map((extension) => this.byPath.get(`${stem}.${extension}`)).find(Boolean);
  }

  private want(module: ServedModule): void {
    module.state = 'wanted';
    this.wanted.push(module);
  }

  private list(entries: PerformanceEntry[]): void {
    if (entries.length === 0) return;
    const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
    const classicScripts = new Set([...document.scripts].map(({ type, src }) => type !== 'module' && src));
    const scripts = (entries as PerformanceResourceTiming[]).filter(
      ({ initiatorType, name }) =>
        initiatorType === 'script' &&
        name.startsWith(this.root) &&
        modulePath.test(name.slice(this.root.length)) &&
        !classicScripts.has(name),
    );
    // The modules that a page imports statically have run by `DOMContentLoaded`, unless one of them failed to load.
    const hasFailed = scripts.some(({ responseStatus }) => responseStatus >= 400);
    const bootEnd = hasFailed ? 0 : (navigation?.domContentLoadedEventStart ?? 0);
    for (const { name: url, responseEnd, responseStatus } of scripts) {
      const file = this.modules.has(url) || responseStatus >= 400 ? undefined : this.describe(url);
      if (!file || file.package === 'ember-source') continue;
      const module: ServedModule = { file, state: 'listed' };
      this.modules.set(url, module);
      if (file.precision === 'file') this.byPath.set(file.path, file);
      if (responseEnd < bootEnd) this.want(module);
    }
  }

  private describe(url: string): SourceFile | undefined {
    const encoded = url.slice(this.root.length).replace(/\?.*/, '');
    const path = tryRead(() => decodeURIComponent(encoded)) ?? encoded;
    const file = prebundledFolder.test(path)
      ? prebundledFile(path.replace(prebundledFolder, ''))
      : fileAt(path.replace(/^@fs/, ''));
    // Vite serves under `@fs` only what is outside the project.
    const isOutside = path.startsWith('@fs/') && !file?.package;
    return file && { ...file, origin: isOutside ? 'addon' : file.origin, url };
  }

  private async index(module: ServedModule): Promise<void> {
    const { file } = module;
    // A module that threw when the app evaluated it throws the same error again, and has no exports.
    const exports = (await import(/* @vite-ignore */ file.url ?? '').catch(() => ({}))) as Record<
      string,
      unknown
    >;
    for (const key of tryRead(() => Object.keys(exports)) ?? []) {
      const value = tryRead(() => exports[key]);
      if (!isObject(value)) continue;
      this.exporters.set(value, [
        ...(this.exporters.get(value) ?? []),
        { file, isDefault: key === 'default' },
      ]);
    }
    module.state = 'imported';
    this.version++;
  }
}
