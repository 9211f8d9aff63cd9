import type { App } from '../app.ts';
import type { Container } from '../container.ts';
import { amdEntries } from '../modules.ts';
import { objectProperty } from '../reflect.ts';
import { globalTemplates } from '../resolver/naming.ts';

const tables = ['cache', 'registrations', 'registry', '_resolveCache', 'resolveCache'];

function sizeOf(table: object | undefined): number {
  if (table instanceof Map) return table.size;
  return Object.keys(objectProperty(table, 'dict') ?? table ?? {}).length;
}

/** A number that changes when the app registers, resolves or creates something new. */
export function growthOf({ raw, registries }: Container): number {
  return [...new Set([raw, ...registries])]
    .flatMap((holder) => tables.map((name) => sizeOf(objectProperty(holder, name))))
    .reduce((sum, size) => sum + size, 0);
}

/** A number that changes when the app gets a new module, global or registration, but not on each first visit. */
export function namesIn({ application, container, global }: App): number {
  // Ember registers the routes that it generates, and Embroider a component for each one that is passed around.
  const registered = container
    .registrations()
    .filter(([name]) => /^(service|model|template):[^-]/.test(name));
  return registered.length + sizeOf(amdEntries()) + sizeOf(application) + sizeOf(global && globalTemplates());
}

/** How many modules the loader has or, with no loader, how many properties the application has. */
export function writtenCount({ application }: App): number {
  return Object.keys(amdEntries() ?? application).length;
}
