// No event announces a new name or instance, so changes are detected by comparing these counts.
import type { App } from '../app.ts';
import type { Container } from '../container.ts';
import { amdEntries } from '../modules.ts';
import { objectProperty } from '../reflect.ts';
import { globalTemplates } from '../resolver/naming.ts';

const tableNames = ['cache', 'registrations', 'registry', '_resolveCache', 'resolveCache'];

function sizeOf(table: object | undefined): number {
  if (table instanceof Map) return table.size;
  return Object.keys(objectProperty(table, 'dict') ?? table ?? {}).length;
}

/** This count changes when the app registers, resolves or creates something new. */
export function countContainerEntries({ raw, registries }: Container): number {
  return [...new Set([raw, ...registries])]
    .flatMap((holder) => tableNames.map((name) => sizeOf(objectProperty(holder, name))))
    .reduce((sum, size) => sum + size, 0);
}

/** This count changes when the app gets a new module, global or registration, but not on the first visit to a route. */
export function countDefinedNames({ application, container, global }: App): number {
  // Other types are left out, because Ember registers the routes that it generates, and Embroider registers each
  // component that is passed as a value.
  const registered = container.registrations(/^(service|model|template):[^-]/);
  return registered.length + sizeOf(amdEntries()) + sizeOf(application) + sizeOf(global && globalTemplates());
}

/** Counts the loader's modules or, in an app with no loader, the application's properties. */
export function countModules({ application }: App): number {
  return Object.keys(amdEntries() ?? application).length;
}
