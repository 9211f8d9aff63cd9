// Reads what a compiled template says about where it came from.
import { tryRead } from '../faults.ts';
import { dataProperty, objectProperty, stringProperty } from '../reflect.ts';

const metaPaths = [[], ['referrer'], ['meta'], ['__meta'], ['parsedLayout'], ['raw', 'meta']];
const maxExcerptLength = 600;

/** Returns the template's `moduleName` as the compiler wrote it. */
export function recordedNameOf(template: unknown): string | undefined {
  return metaPaths.map((path) => stringProperty(template, ...path, 'moduleName')).find(Boolean);
}

/** Finds the same name in the text of a template's module that has not been evaluated. */
export function recordedNameIn(source: string | undefined): string | undefined {
  return /\bmoduleName["']?\s*:\s*["'`]([^"'`]+)/.exec(source ?? '')?.[1];
}

/** Only a `<template>` is compiled in strict mode. */
export function isStrict(template: unknown): boolean {
  return ['meta', 'parsedLayout'].some((key) => dataProperty(template, key, 'isStrictMode') === true);
}

/** Returns what a `<template>` refers to by its JavaScript name. */
export function scopeValuesOf(template: unknown): unknown[] {
  const values = dataProperty(template, 'meta', 'scopeValues');
  return Array.isArray(values) ? values : [];
}

const excerpts = new WeakMap<object, string[]>();

/** Returns a part of the compiled template as a script would spell it: in double quotes, and in any others. */
export function templateExcerpts(template: unknown): string[] {
  const block =
    objectProperty(template, 'parsedLayout', 'block') ?? objectProperty(template, 'layout', 'block');
  const statements =
    objectProperty(template, 'statements') ?? objectProperty(block, 0) ?? objectProperty(block, 'statements');
  if (!statements) return [];
  if (!excerpts.has(statements)) {
    // Compilers differ in how they escape other characters, so this takes the longest run without any.
    const runs = (tryRead(() => JSON.stringify(statements)) ?? '').split(/[^ -~]|['`$<]/);
    const longest = runs.reduce((best, run) => (run.length > best.length ? run : best));
    const text = longest.slice(0, maxExcerptLength).replaceAll('\\', '\\\\');
    excerpts.set(statements, text.length > 2 ? [text.replaceAll('"', '\\"'), text] : []);
  }
  return excerpts.get(statements) ?? [];
}
