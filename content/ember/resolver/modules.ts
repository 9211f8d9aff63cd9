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
import { dasherize, overridesLookup, type Naming, type Written } from './naming.ts';

/** Where a resolver looks for modules. Each folder ends in a slash, or is empty. */
interface Layout {
  table: ModuleTable;
  folder(type?: string): string;
  /** Absent where there are no pods. */
  podFolder?: string;
  plurals: Map<string, string>;
  /** A module's name as the user's files have it. */
  shown(module: string): string;
  /** Lets `user_profile` stand for `user-profile`, as ember-resolver does. */
  underscores: boolean;
  /** ember-resolver 0.1 dasherizes the names of components as it does all others. */
  dasherizesAll?: boolean;
}

const podTypes = /^(route|controller|template|component|model|adapter|serializer|service|view|transform)$/;

function normalize({ dasherizesAll }: Layout, type: string, name: string): string {
  const invoked = /^(component|helper|modifier)$/.test(type) || name.startsWith('components/');
  return invoked && !dasherizesAll ? name.replaceAll('_', '-') : dasherize(name.replaceAll('.', '/'));
}

function podPath({ podFolder }: Layout, type: string, name: string, within = ''): string {
  return `${podFolder}${within}${type === 'template' ? name.replace(/^components\//, '') : name}/${type}`;
}

function plainPath(layout: Layout, type: string, name: string): string {
  return `${layout.folder(type)}${layout.plurals.get(type) ?? `${type}s`}/${name}`;
}

/** In the resolver's own order. */
function candidates(layout: Layout, type: string, name: string): string[] {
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
  return layout.underscores ? paths.flatMap((path) => [path, path.replaceAll('-', '_')]) : paths;
}

function typeOfFolder({ plurals }: Layout, folder: string): string | undefined {
  const irregular = [...plurals].find(([, plural]) => plural === folder)?.[0];
  return irregular ?? (folder.endsWith('s') && folder !== 'tests' ? folder.slice(0, -1) : undefined);
}

function nameOfModule(
  layout: Layout,
  module: string,
): [type: string, name: string, pod: boolean] | undefined {
  const { podFolder } = layout;
  if (podFolder !== undefined && module.startsWith(podFolder)) {
    const [, name = '', type = ''] = /^(.+)\/([^/]+)$/.exec(module.slice(podFolder.length)) ?? [];
    const top = name.split('/')[0] ?? '';
    if (top === 'components' && name !== top && /^(component|template)$/.test(type)) {
      return [type, type === 'component' ? name.slice('components/'.length) : name, true];
    }
    const typed =
      podTypes.test(typeOfFolder(layout, top) ?? '') || /^(tests|utils|mixins|helpers)$/.test(top);
    if (podTypes.test(type) && !(typed && podFolder === layout.folder())) return [type, name, true];
  }
  if (!module.startsWith(layout.folder())) return undefined;
  const [top = '', ...rest] = module.slice(layout.folder().length).split('/');
  if (rest.length === 0) return top === 'router' || top === 'store' ? [top, 'main', false] : undefined;
  const type = typeOfFolder(layout, top);
  if (type === 'component' && rest.length > 1 && rest.at(-1) === 'index') rest.pop();
  return type ? [type, rest.join('/'), false] : undefined;
}

function prefersPods(layout: Layout): boolean {
  const routes = layout.table
    .names()
    .map((module) => nameOfModule(layout, module))
    .filter((name) => name?.[0] === 'route');
  return routes.filter((name) => name?.[2]).length * 2 > routes.length;
}

function namingOf(layout: Layout): Omit<Naming, 'kind' | 'customised'> {
  const { table } = layout;
  let pods: boolean | undefined;
  const written = (module: string): Written => ({
    spelling: layout.shown(module),
    module,
    value: () => table.value(module),
    source: () => table.source(module),
  });
  return {
    normalize: (type, name) => normalize(layout, type, name),
    spell(type, name) {
      pods ??= prefersPods(layout);
      const pod = pods && /^(route|controller|template)$/.test(type) && !name.startsWith('components/');
      return layout.shown(pod ? podPath(layout, type, name) : plainPath(layout, type, name));
    },
    find(type, name) {
      const module = candidates(layout, type, name).find((path) => table.has(path));
      return module === undefined ? undefined : written(module);
    },
    list: () =>
      table.names().flatMap((module): [string, Written][] => {
        const [type, name] = nameOfModule(layout, module) ?? [];
        return type && name ? [[`${type}:${normalize(layout, type, name)}`, written(module)]] : [];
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

/** ember-resolver of any age, on AMD or with `withModules()`. */
export function modulesNaming(resolver: object | undefined, namespace: object): Naming | undefined {
  const prefix = stringProperty(namespace, 'modulePrefix');
  // The first releases had no mark of their own: they only overrode `resolveOther`.
  const library =
    prototypesDefining(resolver, 'findModuleName').at(-1) ??
    prototypesDefining(resolver, 'resolveOther').at(-2);
  const table = resolver && library && tableOf(resolver);
  if (prefix === undefined || !table) return undefined;
  const isEngine = !hasMethod(namespace, 'deferReadiness');
  const naming = namingOf({
    table,
    folder: (type) => `${(type && stringProperty(namespace, `${type}Prefix`)) || prefix}/`,
    podFolder: `${stringProperty(namespace, 'podModulePrefix') || prefix}/`,
    plurals: pluralsOf(dataProperty(resolver, 'pluralizedTypes')),
    shown: (module) =>
      !isEngine && module.startsWith(`${prefix}/`) ? `app${module.slice(prefix.length)}` : module,
    underscores: true,
    dasherizesAll: !dataProperty(resolver, '_moduleRegistry'),
  });
  // Up to version 4 it extends the globals resolver, and falls back on it.
  const globals = globalsNaming(resolver, namespace);
  return {
    ...naming,
    kind: 'modules',
    customised: overridesLookup(resolver, library),
    find: (type, name) => naming.find(type, name) ?? globals?.find(type, name),
  };
}

/** Ember 7's own resolver, and its forerunner ember-strict-application-resolver. */
export function strictNaming(resolver: object | undefined, namespace: object): Naming | undefined {
  const declared = objectProperty(namespace, 'modules');
  if (!resolver || !declared || !hasMethod(resolver, 'addModules')) return undefined;
  return {
    kind: 'strict',
    customised: overridesLookup(resolver, prototypesDefining(resolver, 'addModules').at(-1)),
    ...namingOf({
      table: strictTable(resolver, declared),
      folder: () => '',
      plurals: pluralsOf(dataProperty(namespace, 'plurals')),
      shown: (module) => (hasMethod(namespace, 'deferReadiness') ? `app/${module}` : module),
      underscores: false,
    }),
  };
}

/** An engine that has not started has no resolver yet, but on AMD its modules show what it will find. */
export function unstartedEngineNaming(
  engine: string,
): Omit<Naming, 'kind' | 'customised'> & { loaded: boolean } {
  const table = amdTable(amdEntries() ?? {});
  const naming = namingOf({
    table,
    folder: () => `${engine}/`,
    podFolder: `${engine}/`,
    plurals: new Map(),
    shown: (module) => module,
    underscores: true,
  });
  return { ...naming, loaded: table.has(`${engine}/engine`) };
}
