// Finds the AMD module that defines a class. ember-cli builds keep their module names even when minified.
import type { SourceFile } from '../../../extension/protocol/files.ts';
import { oncePerMicrotask } from '../memo.ts';
import { tryRead } from '../faults.ts';
import { amdEntries, evaluatedModule } from '../modules.ts';
import {
  dataProperty,
  firstArrayProperty,
  isObject,
  ownDescriptor,
  ownKeysOf,
  sourceOf,
  stringProperty,
} from '../reflect.ts';
import { importedName } from '../source/parent-module.ts';
import {
  appModule,
  type Extension,
  originOfPackage,
  packageModule,
  splitPackage,
  withoutExtension,
} from './paths.ts';

/** Compilers turn an export into a getter that only returns a variable, or another module's default export. */
const plainGetter =
  /^(?:function\s*\w*\(\)\s*\{\s*return\s|\(\)\s*=>)[\s(]*[\w$]+(?:\.default|\["default"\])?[\s);}]*$/;
const maxExports = 300;
const maxReExportLength = 600;

const entryOf = (module: string): unknown => dataProperty(amdEntries(), module);

function exportsOf(module: object, callsGetters: boolean): unknown[] {
  return ownKeysOf(module)
    .slice(0, maxExports)
    .map((key) => {
      const { get, value } = ownDescriptor(module, key) ?? {};
      const isPlain = get && callsGetters && plainGetter.test(sourceOf(get).replace(/\/\*.*?\*\//g, ''));
      return isPlain ? tryRead((): unknown => get.call(module)) : (value as unknown);
    });
}

function importsOf(module: string): string[] {
  return firstArrayProperty(entryOf(module), 'deps')
    .filter((each): each is string => typeof each === 'string' && !/^(exports|require|module)$/.test(each))
    .map((each) => importedName(module, each));
}

export function moduleFunction(module: string): object | undefined {
  const callback = dataProperty(entryOf(module), 'callback');
  return typeof callback === 'function' ? callback : undefined;
}

/** Under ember-cli, Babel puts the project's folder before a module's name, which gives a path that is not on disk. */
export function asModuleName(path: string): string {
  if (!/^(\/|[a-z]:[\\/])/i.test(path) || path.includes('node_modules')) return path;
  const parts = path.split(/[\\/]/);
  const suffixes = parts.slice(2).map((_, index) => parts.slice(index + 1).join('/'));
  const isModule = (suffix: string): boolean => {
    const module = withoutExtension(suffix);
    return !!moduleFunction(module) && !isBridge(module);
  };
  return suffixes.find(isModule) ?? path;
}

/** Embroider and ember-auto-import define modules that only hand over what webpack has bundled. */
export function isBridge(module: string): boolean {
  const source = sourceOf(moduleFunction(module));
  return source !== '' && source.length < maxReExportLength && /^[^(]*\(\s*\)/.test(source);
}

/** Follows aliases and modules that only export another's default, without evaluating any of them. */
export function definingModule(module: string, depth = 0): string {
  const callback = dataProperty(entryOf(module), 'callback');
  const alias =
    typeof callback === 'object' && (stringProperty(callback, 'id') ?? stringProperty(callback, 'name'));
  const source = sourceOf(callback);
  const imports = importsOf(module);
  const isReExport =
    imports.length === 1 &&
    source.length < maxReExportLength &&
    /(?:return|default["']?\]?\s*=)\s*[\w$]+(?:\.default|\[["']default["']\])\s*[;}]/.test(source);
  const target = alias || (isReExport ? imports[0] : undefined);
  const next = target && [target, `${target}/index`].find(entryOf);
  return next && depth < 10 ? definingModule(next, depth + 1) : module;
}

/** An engine is part of the app, although it has a module prefix of its own. */
export const isEngine = (name: string): boolean => !!entryOf(`${name}/engine`) && !!entryOf(`${name}/routes`);

export class AmdModules {
  private readonly indexed = new Set<string>();
  private readonly exporters = new WeakMap<object, string[]>();
  private readonly refreshIndex = oncePerMicrotask(() => this.indexEvaluatedModules());

  constructor(private readonly prefix: string) {}

  /** Returns the module that defines a value, and not one that exports it again. */
  moduleOf(value: object): string | undefined {
    if (!this.exporters.has(value)) this.refreshIndex();
    const exporters = this.exporters.get(value) ?? [];
    const definers = exporters.filter(
      (module) => !importsOf(module).some((each) => exporters.includes(each)),
    );
    // An addon does not import from the app, so what both export is the addon's.
    const found = definers.find((module) => !this.isInApp(module)) ?? definers[0];
    return found && definingModule(found);
  }

  fileOf(module: string, extension: Extension): SourceFile {
    const isBundled = isBridge(module);
    if (this.isInApp(module))
      return appModule(`app${module.slice(this.prefix.length)}`, extension, isBundled ? undefined : 'app');
    return packageModule(module, extension, isBundled ? 'dist' : 'addon');
  }

  private isInApp(module: string): boolean {
    return module.startsWith(`${this.prefix}/`);
  }

  private indexEvaluatedModules(): void {
    for (const name of Object.keys(amdEntries() ?? {})) {
      const module = this.indexed.has(name) ? undefined : evaluatedModule(name);
      if (!module) continue;
      this.indexed.add(name);
      // The getters of Ember's own modules may raise deprecations.
      const callsGetters = originOfPackage(splitPackage(name)[0]) !== 'framework';
      for (const value of new Set([module, ...exportsOf(module, callsGetters)])) {
        if (isObject(value)) this.exporters.set(value, [...(this.exporters.get(value) ?? []), name]);
      }
    }
  }
}
