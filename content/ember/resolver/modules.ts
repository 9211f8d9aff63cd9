import { amdEntries } from '../modules.ts';
import {
  prototypesDefining,
  entriesOf,
  hasMethod,
  dataProperty,
  objectProperty,
  stringProperty,
} from '../reflect.ts';
import { globalsNaming } from './globals.ts';
import { amdTable, explicitTable, type ModuleTable, strictTable } from './module-tables.ts';
import { dasherize, overridesLookup, type NamingRules, type SourceDefinition } from './naming.ts';

/** Where a resolver looks for modules. Each folder ends in a slash, or is empty. */
interface ModuleLayout {
  table: ModuleTable;
  folder(type?: string): string;
  /** A resolver that does not support pods has no pod folder. */
  podFolder?: string;
  plurals: Map<string, string>;
  /** Turns a module's name into the path that it has in the user's project. */
  spellingOf(module: string): string;
  /** Whether the module `user_profile` also matches the name `user-profile`, as it does in ember-resolver. */
  allowsUnderscores: boolean;
  /** ember-resolver 0.1 dasherizes component names too, like all other names. */
  dasherizesAll?: boolean;
}

const podTypes = /^(route|controller|template|component|model|adapter|serializer|service|view|transform)$/;

function normalize({ dasherizesAll }: ModuleLayout, type: string, name: string): string {
  const isUsedInTemplates = /^(component|helper|modifier)$/.test(type) || name.startsWith('components/');
  return isUsedInTemplates && !dasherizesAll
    ? name.replaceAll('_', '-')
    : dasherize(name.replaceAll('.', '/'));
}

function podPath({ podFolder }: ModuleLayout, type: string, name: string, subfolder = ''): string {
  return `${podFolder}${subfolder}${type === 'template' ? name.replace(/^components\//, '') : name}/${type}`;
}

function plainPath(layout: ModuleLayout, type: string, name: string): string {
  return `${layout.folder(type)}${layout.plurals.get(type) ?? `${type}s`}/${name}`;
}

/** The modules that may define a name, in the order in which the resolver tries them. */
function candidatePaths(layout: ModuleLayout, type: string, name: string): string[] {
  const pods = layout.podFolder !== undefined;
  const paths = [
    pods && podPath(layout, type, name),
    pods &&
      (type === 'component' || name.startsWith('components')) &&
      podPath(layout, type, name, 'components/'),
    name === 'main' && layout.folder(type) + type,
    plainPath(layout, type, name),
    type === 'component' && `${plainPath(layout, type, name)}/index`,
  ].filter((path) => path !== false);
  return layout.allowsUnderscores ? paths.flatMap((path) => [path, path.replaceAll('-', '_')]) : paths;
}

function typeOfFolder({ plurals }: ModuleLayout, folder: string): string | undefined {
  const irregular = [...plurals].find(([, plural]) => plural === folder)?.[0];
  return irregular ?? (folder.endsWith('s') && folder !== 'tests' ? folder.slice(0, -1) : undefined);
}

function nameOfModule(
  layout: ModuleLayout,
  module: string,
): [type: string, name: string, pod: boolean] | undefined {
  const { podFolder } = layout;
  if (podFolder !== undefined && module.startsWith(podFolder)) {
    const [, name = '', type = ''] = /^(.+)\/([^/]+)$/.exec(module.slice(podFolder.length)) ?? [];
    const topFolder = name.split('/')[0] ?? '';
    if (topFolder === 'components' && name !== topFolder && /^(component|template)$/.test(type)) {
      return [type, type === 'component' ? name.slice('components/'.length) : name, true];
    }
    const isInTypeFolder =
      podTypes.test(typeOfFolder(layout, topFolder) ?? '') ||
      /^(tests|utils|mixins|helpers)$/.test(topFolder);
    if (podTypes.test(type) && !(isInTypeFolder && podFolder === layout.folder())) return [type, name, true];
  }
  if (!module.startsWith(layout.folder())) return undefined;
  const [topFolder = '', ...rest] = module.slice(layout.folder().length).split('/');
  if (rest.length === 0)
    return topFolder === 'router' || topFolder === 'store' ? [topFolder, 'main', false] : undefined;
  const type = typeOfFolder(layout, topFolder);
  if (type === 'component' && rest.length > 1 && rest.at(-1) === 'index') rest.pop();
  return type ? [type, rest.join('/'), false] : undefined;
}

function prefersPods(layout: ModuleLayout): boolean {
  const routes = layout.table
    .names()
    .map((module) => nameOfModule(layout, module))
    .filter((name) => name?.[0] === 'route');
  return routes.filter((name) => name?.[2]).length * 2 > routes.length;
}

function rulesOf(layout: ModuleLayout): Omit<NamingRules, 'kind' | 'customised'> {
  const { table } = layout;
  let pods: boolean | undefined;
  /** What each module defines, if anything. A large app has thousands, and they are listed for every unnamed class. */
  const listed = new Map<string, [string, SourceDefinition][]>();
  const definitionOf = (module: string): SourceDefinition => ({
    spelling: layout.spellingOf(module),
    module,
    value: () => table.value(module),
    source: () => table.source(module),
  });
  return {
    normalize: (type, name) => normalize(layout, type, name),
    spell(type, name) {
      pods ??= prefersPods(layout);
      const pod = pods && /^(route|controller|template)$/.test(type) && !name.startsWith('components/');
      return layout.spellingOf(pod ? podPath(layout, type, name) : plainPath(layout, type, name));
    },
    find(type, name) {
      const module = candidatePaths(layout, type, name).find((path) => table.has(path));
      return module === undefined ? undefined : definitionOf(module);
    },
    list: () =>
      table.names().flatMap((module) => {
        if (!listed.has(module)) {
          const [type, name] = nameOfModule(layout, module) ?? [];
          listed.set(
            module,
            type && name ? [[`${type}:${normalize(layout, type, name)}`, definitionOf(module)]] : [],
          );
        }
        return listed.get(module) ?? [];
      }),
  };
}

function pluralsOf(table: unknown): Map<string, string> {
  const entries = entriesOf(table).filter((entry): entry is [string, string] => typeof entry[1] === 'string');
  return new Map([['config', 'config'], ...entries]);
}

function tableOf(resolver: object): ModuleTable | undefined {
  const registry = objectProperty(resolver, '_moduleRegistry');
  if (registry && dataProperty(resolver, 'constructor', 'explicitModules')) return explicitTable(registry);
  const entries = objectProperty(registry, '_entries') ?? amdEntries();
  return entries && amdTable(entries);
}

/** The rules of every version of ember-resolver, on AMD or with `withModules()`. */
export function modulesNaming(resolver: object | undefined, namespace: object): NamingRules | undefined {
  const prefix = stringProperty(namespace, 'modulePrefix');
  // The first releases have no `findModuleName`. They can be recognised only by their override of `resolveOther`.
  const library =
    prototypesDefining(resolver, 'findModuleName').at(-1) ??
    prototypesDefining(resolver, 'resolveOther').at(-2);
  const table = resolver && library && tableOf(resolver);
  if (prefix === undefined || !table) return undefined;
  const isEngine = !hasMethod(namespace, 'deferReadiness');
  const naming = rulesOf({
    table,
    folder: (type) => `${(type && stringProperty(namespace, `${type}Prefix`)) || prefix}/`,
    podFolder: `${stringProperty(namespace, 'podModulePrefix') || prefix}/`,
    plurals: pluralsOf(dataProperty(resolver, 'pluralizedTypes')),
    spellingOf: (module) =>
      !isEngine && module.startsWith(`${prefix}/`) ? `app${module.slice(prefix.length)}` : module,
    allowsUnderscores: true,
    dasherizesAll: !dataProperty(resolver, '_moduleRegistry'),
  });
  // Up to version 4, ember-resolver extends the globals resolver and falls back on it.
  const globals = globalsNaming(resolver, namespace);
  return {
    ...naming,
    kind: 'modules',
    customised: overridesLookup(resolver, library),
    find: (type, name) => naming.find(type, name) ?? globals?.find(type, name),
  };
}

/** The rules of Ember 7's built-in resolver, and of its predecessor ember-strict-application-resolver. */
export function strictNaming(resolver: object | undefined, namespace: object): NamingRules | undefined {
  const declared = objectProperty(namespace, 'modules');
  if (!resolver || !declared || !hasMethod(resolver, 'addModules')) return undefined;
  return {
    kind: 'strict',
    customised: overridesLookup(resolver, prototypesDefining(resolver, 'addModules').at(-1)),
    ...rulesOf({
      table: strictTable(resolver, declared),
      folder: () => '',
      plurals: pluralsOf(dataProperty(namespace, 'plurals')),
      spellingOf: (module) => (hasMethod(namespace, 'deferReadiness') ? `app/${module}` : module),
      allowsUnderscores: false,
    }),
  };
}

/** An engine that has not started has no resolver yet, but on AMD its modules show what it will find. */
export function unstartedEngineNaming(
  engine: string,
): Omit<NamingRules, 'kind' | 'customised'> & { loaded: boolean } {
  const table = amdTable(amdEntries() ?? {});
  const naming = rulesOf({
    table,
    folder: () => `${engine}/`,
    podFolder: `${engine}/`,
    plurals: new Map(),
    spellingOf: (module) => module,
    allowsUnderscores: true,
  });
  return { ...naming, loaded: table.has(`${engine}/engine`) };
}
