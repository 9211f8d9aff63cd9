import type { SourceFile } from '../../../extension/protocol/files.ts';
import type { App } from '../app.ts';
import type { Container } from '../container.ts';
import { ownFunctionOf } from '../objects/source.ts';
import { dataProperty, isObject, sourceOf, stringProperty } from '../reflect.ts';
import { isGenerated } from '../resolver/generated.ts';
import { splitName } from '../resolver/naming.ts';
import { type Definition, readResolver } from '../resolver/resolver.ts';
import {
  AmdModules,
  asModuleName,
  definingModule,
  isBridge,
  isEngine,
  moduleFunction,
} from './amd-modules.ts';
import { Bundles } from './bundles.ts';
import { appModule, type Extension, fileOfTemplateName, packageModule, withoutExtension } from './paths.ts';
import { devServerRoot, ServedModules } from './served-modules.ts';
import { isStrict, recordedNameIn, recordedNameOf, templateExcerpts } from './templates.ts';

/** Where a class or a template is defined, as far as the build shows it. */
export interface Place {
  file?: SourceFile;
  /** A function in that file. DevTools can go straight to a function. */
  sourceFunction?: object;
  /** Texts by which the place can be found in the page's scripts, the most exact first. */
  excerpts?: string[];
}

/** What the resolver knows of a class or a template, even if it has not been evaluated. */
export type Named = Pick<Definition, 'fullName' | 'spelling' | 'origin' | 'module' | 'value'>;

const scriptExtensions = ['gts', 'gjs', 'ts', 'js'];
const maxExcerptLength = 2_000;

/** Finds the files of one app's classes and templates. It runs none of the app's code, and makes no request. */
export class Files {
  readonly bundles = new Bundles();
  readonly served: ServedModules | undefined;
  private readonly amd: AmdModules;
  private readonly prefix: string;
  private cache = { version: 0, byValue: new WeakMap<object, Place>(), byModule: new Map<string, Place>() };

  constructor(readonly app: App) {
    const root = devServerRoot();
    this.served = root === undefined ? undefined : new ServedModules(root);
    this.prefix = stringProperty(app.application, 'modulePrefix') ?? app.name;
    this.amd = new AmdModules(this.prefix);
  }

  /** This number changes whenever more has become known. */
  get version(): number {
    return this.bundles.version + (this.served?.version ?? 0);
  }

  /** Whether a class of the app's would surely be found, so that one which is not found must be an addon's. */
  get knowsAllAppModules(): boolean {
    const main = `${this.prefix}/app`;
    return this.served?.isComplete ?? (!!moduleFunction(main) && !isBridge(main));
  }

  /** Runs a read that looks up files. Under a dev server it runs again if it has asked for more modules. */
  async whenKnown<Result>(read: () => Result | Promise<Result>): Promise<Result> {
    if (!this.served) return read();
    await this.served.update();
    const { version } = this;
    const result = await read();
    await this.served.update();
    return version === this.version ? result : read();
  }

  /** Finds a class, or the object that stands for a template-only component. */
  placeOfClass(factory: object, container: Container = this.app.container, name?: string): Place {
    const { byValue } = this.currentCache();
    const place = byValue.get(factory) ?? this.findClass(factory, container, name);
    byValue.set(factory, place);
    return place;
  }

  placeOfDefinition(definition: Named, container?: Container): Place {
    const value = definition.value();
    if (definition.origin === 'registered' && isObject(value) && !definition.fullName.startsWith('template:'))
      return this.placeOfClass(value, container);
    if (definition.origin !== 'resolver') return {};
    const { byModule } = this.currentCache();
    const key = `${isObject(value)} ${definition.module ?? definition.spelling}`;
    const place = byModule.get(key) ?? this.findDefinition(definition);
    byModule.set(key, place);
    return place;
  }

  placeOfTemplate(template: object | undefined, name: string): Place {
    if (!template) return {};
    const { byValue } = this.currentCache();
    const place = byValue.get(template) ?? this.findTemplate(template, name);
    byValue.set(template, place);
    return place;
  }

  /** Finds a file that the dev server or a bundle lists, by its path without the extension. */
  fileWithStem(stem: string, extensions: string[]): SourceFile | undefined {
    return this.served?.fileWithStem(stem, extensions) ?? this.bundles.fileWithStem(stem, extensions);
  }

  private currentCache(): Files['cache'] {
    const { version } = this;
    if (this.cache.version !== version) this.cache = { version, byValue: new WeakMap(), byModule: new Map() };
    return this.cache;
  }

  private recordedFile(name: string | undefined, extension: Extension): SourceFile | undefined {
    const file = name && fileOfTemplateName(asModuleName(name), this.prefix, extension);
    if (!file) return undefined;
    const stem = withoutExtension(file.path);
    return this.served?.fileWithStem(stem, [file.path.slice(stem.length + 1)]) ?? withEngineAsApp(file);
  }

  private findTemplate(template: object, name: string): Place {
    const excerpts = templateExcerpts(template);
    const recordedName = recordedNameOf(template);
    const recorded = this.recordedFile(recordedName, isStrict(template) ? 'gjs' : 'hbs');
    return {
      file: recorded ?? this.bundles.fileWith(excerpts, name),
      excerpts,
      sourceFunction: recordedName ? moduleFunction(withoutExtension(asModuleName(recordedName))) : undefined,
    };
  }

  private findClass(factory: object, container: Container, givenName: string | undefined): Place {
    const definition = readResolver(container).definitionOf(factory);
    // What Ember generates has no file, and its code is Ember's own.
    if (definition?.origin === 'generated' || isGenerated('controller', factory, true)) return {};
    const name =
      givenName ?? (definition ? splitName(definition.fullName)[1] : stringProperty(factory, 'name'));
    const own = ownFunctionOf(factory);
    const module = this.amd.moduleOf(factory);
    const served = this.served?.fileOf(factory, name ?? '');
    const isExact = served?.precision === 'file' || (!!module && !isBridge(module));
    const file = (isExact ? undefined : this.fileInBundles(own, name ?? '')) ?? served;
    if (file) return { file, sourceFunction: own, excerpts: [`${file.path}\n`] };
    if (module) return this.placeOfModule(module, 'js', factory);
    return definition?.origin === 'resolver' ? this.findDefinition(definition) : { sourceFunction: own };
  }

  private fileInBundles(own: object | undefined, name: string): SourceFile | undefined {
    return this.bundles.fileWith([sourceOf(own).slice(0, maxExcerptLength)], name);
  }

  /** An `.extend()` class is shown by its module, because even its methods may come from elsewhere. */
  private placeOfModule(module: string, extension: Extension, value: unknown): Place {
    const own = isObject(value) && extension === 'js' ? ownFunctionOf(value) : undefined;
    const prefersOwn = own === value || isBridge(module);
    return {
      file: withEngineAsApp(this.amd.fileOf(module, extension)),
      sourceFunction: (prefersOwn ? own : undefined) ?? moduleFunction(module) ?? own,
    };
  }

  private findDefinition({ fullName, spelling, module: givenModule, value: valueOf }: Named): Place {
    const [type, name] = splitName(fullName);
    const value = valueOf();
    // From Ember 6.3 a route's template may be a component.
    const isTemplate = type === 'template' && (!isObject(value) || !!recordedNameOf(value));
    const extension = isTemplate ? 'hbs' : type === 'template' ? 'gjs' : 'js';
    const own = isObject(value) && !isTemplate ? ownFunctionOf(value) : undefined;
    const module = givenModule && definingModule(givenModule);
    const listed =
      this.fileWithStem(spelling, type === 'template' ? ['hbs', ...scriptExtensions] : scriptExtensions) ??
      (isObject(value) ? this.served?.fileOf(value, name) : undefined) ??
      this.fileInBundles(own, name);
    if (listed) return { file: listed, sourceFunction: own, excerpts: [`${listed.path}\n`] };
    const moduleSource = module && isTemplate ? sourceOf(moduleFunction(module)) : undefined;
    const recorded = this.recordedFile(recordedNameOf(value) ?? recordedNameIn(moduleSource), extension);
    const place =
      module && moduleFunction(module)
        ? this.placeOfModule(module, extension, value)
        : placeBySpelling(spelling, givenModule, extension, own);
    const templateId = dataProperty(value, '__id');
    const idExcerpts =
      typeof templateId === 'string' && !templateId.startsWith('client-') ? [templateId] : [];
    return { ...place, file: recorded ?? place.file, excerpts: [...idExcerpts, ...(place.excerpts ?? [])] };
  }
}

function withEngineAsApp(file: SourceFile): SourceFile {
  if (!file.package || !isEngine(file.package)) return file;
  return { ...file, origin: 'app', likelyPath: file.likelyPath?.replace(/^node_modules/, 'lib') };
}

/** A bundler's table of modules lists what addons add to the app like the app's own files, so the origin is unknown. */
function placeBySpelling(
  spelling: string,
  module: string | undefined,
  extension: Extension,
  sourceFunction: object | undefined,
): Place {
  // A global such as `App.PostsRoute` has no module.
  if (module === undefined) {
    const key = /\.(\w+)$/.exec(spelling)?.[1];
    return { sourceFunction, excerpts: key ? [`.${key} =`, `.${key}=`] : [] };
  }
  const file = spelling.startsWith('app/')
    ? appModule(spelling, extension)
    : { ...packageModule(spelling, extension, 'addon'), origin: undefined };
  return { file, sourceFunction, excerpts: ['"', "'", '`', '.'].map((end) => module + end) };
}
