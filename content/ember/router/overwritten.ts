// Of two sibling routes with the very same path, the recognizer is told only of the second. The first is found in the map's text.
import { firstArrayProperty, sourceOf, dataProperty } from '../reflect.ts';
import type { Router } from './router.ts';

interface Declaration {
  name: string;
  /** Absent when it is not a literal. */
  path: string | undefined;
  parent: Declaration | undefined;
}

const quoted = String.raw`["'\x60]([^"'\x60$]*)["'\x60]`;
const token = new RegExp(
  String.raw`\/\/.*|\/\*[^]*?\*\/|\.(route|resource)\(\s*${quoted}\s*(?:,\s*\{([^{}]*)\}|(?=\)|,\s*function\b))|"[^"]*"|'[^']*'|[()]|\b(if|switch)\b|(\?|&&|\|\|)`,
  'g',
);

function pathIn(options: string, name: string): string | undefined {
  if (!/\bpath\b|\.\.\./.test(options)) return `/${name}`;
  return new RegExp(String.raw`\bpath["']?\s*:\s*${quoted}\s*(?:,|$)`).exec(options)?.[1];
}

/** Nothing for a map with branches, where two declarations may be alternatives. */
export function declarationsIn(source: string): Declaration[] {
  const all: Declaration[] = [];
  const open: (Declaration | undefined)[] = [];
  for (const [text, method, own = '', options = '', keyword, operator] of source.matchAll(token)) {
    if (keyword ?? operator) return [];
    if (text === '(') open.push(undefined);
    if (text === ')') open.pop();
    if (!method) continue;
    const parent = open.findLast(Boolean);
    const isNested = parent && method === 'route' && !options.includes('resetNamespace');
    all.push({ name: isNested ? `${parent.name}.${own}` : own, path: pathIn(options, own), parent });
    open.push(all.at(-1));
  }
  return all;
}

/** The names of each such pair. The callbacks are the app's code, so they are not run. */
export function overwrittenRoutes({ instance, library }: Router): [lost: string, winner: string][] {
  // Up to 1.10 the router.js object keeps them.
  const callbacks = [
    ...firstArrayProperty(dataProperty(instance, 'constructor'), 'dslCallbacks'),
    ...firstArrayProperty(library, 'callbacks'),
  ];
  const all = callbacks.flatMap((callback) => declarationsIn(sourceOf(callback)));
  return all.flatMap(({ name, path, parent }): [string, string][] => {
    const last = all.findLast((other) => other.parent === parent && other.path === path);
    return path !== undefined && last && last.name !== name ? [[name, last.name]] : [];
  });
}
