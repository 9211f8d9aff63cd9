import { evaluatedModule } from '../modules.ts';
import { tryRead } from '../faults.ts';
import { withReplacedProperty } from '../patch.ts';
import {
  prototypesDefining,
  isObject,
  ownDescriptor,
  sourceOf,
  dataProperty,
  stringProperty,
} from '../reflect.ts';

/** The modules that a resolver chooses from. */
export interface ModuleTable {
  names(): string[];
  has(name: string): boolean;
  /** The module's default export, if the module has been evaluated. */
  value(name: string): unknown;
  source(name: string): string | undefined;
}

/** A bundler compiles an export to a getter that only returns a variable. It throws if that is not initialised yet. */
function defaultExport(module: unknown): unknown {
  return (isObject(module) && tryRead(() => (module as { default?: unknown }).default)) || module;
}

export function amdTable(entries: object): ModuleTable {
  const entry = (name: string): unknown => ownDescriptor(entries, name)?.value;
  const resolveAlias = (name: string): string => {
    const alias = dataProperty(entry(name), 'callback');
    const aliased =
      typeof alias === 'object' && (stringProperty(alias, 'id') ?? stringProperty(alias, 'name'));
    return aliased ? (entry(aliased) ? aliased : `${aliased}/index`) : name;
  };
  return {
    names: () => Object.keys(entries),
    has: (name) => entry(name) !== undefined,
    value: (name) => defaultExport(evaluatedModule(resolveAlias(name))),
    source: (name) => sourceOf(dataProperty(entry(resolveAlias(name)), 'callback')) || undefined,
  };
}

interface ExplicitRegistry {
  moduleNames(): string[];
  has(name: string): boolean;
  get(name: string): unknown;
}

/** The registry of `Resolver.withModules()` is safe to call, because all of its modules are already evaluated. */
export function explicitTable(registry: object): ModuleTable {
  const modules = registry as ExplicitRegistry;
  return {
    names: () => modules.moduleNames(),
    has: (name) => modules.has(name),
    value: (name) => defaultExport(modules.get(name)),
    source: () => undefined,
  };
}

/**
 * The strict resolver keeps its modules in a private Map. Resolving a name that nothing has reveals which Map it
 * reads.
 */
function privateModules(resolver: object): Map<string, unknown> | undefined {
  const resolve = dataProperty(prototypesDefining(resolver, 'resolve').at(-1), 'resolve') as (
    name: string,
  ) => unknown;
  const queriedMaps: Map<string, unknown>[] = [];
  function get(this: Map<string, unknown>, key: unknown): undefined {
    if (typeof key === 'string' && key.endsWith('/-')) queriedMaps.push(this);
  }
  // A page may have frozen `Map.prototype`, and a resolver may throw while every Map seems empty.
  tryRead(() => withReplacedProperty(Map.prototype, 'get', get, () => resolve.call(resolver, 'route:-')));
  return queriedMaps[0];
}

export function strictTable(resolver: object, declared: object): ModuleTable {
  const modules =
    privateModules(resolver) ??
    new Map(
      Object.entries(declared).map(([path, module]) => [path.replace(/^\.\/|\.\w{1,4}$/g, ''), module]),
    );
  return {
    names: () => [...modules.keys()],
    has: (name) => modules.has(name),
    value: (name) => defaultExport(modules.get(name)),
    source: () => undefined,
  };
}
