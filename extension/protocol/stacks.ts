import * as v from 'valibot';
import { call, Count, listOf, takes, Text } from './schema.ts';
import { Value } from './value.ts';

export const maxFrames = 50;
export const sourceMapChunkLength = 1_000_000;
export const maxSourceMapLength = 64 * sourceMapChunkLength;
export const maxModules = 20_000;

/** Lines and columns count from 1. */
export const Frame = v.object({ name: Text, url: Text, line: Count, column: Count });
export type Frame = v.InferOutput<typeof Frame>;

export const Stack = v.object({
  frames: listOf(Frame, maxFrames),
  /** An `Error` with this stack, which can be logged to the console. */
  error: Value,
});
export type Stack = v.InferOutput<typeof Stack>;

export const Script = v.object({
  map: v.optional(v.object({ url: Text, length: v.pipe(Count, v.maxValue(maxSourceMapLength)) })),
  /** The first line and the name of each module in a bundle, in order. An empty name marks the end of a module. */
  modules: listOf(v.tuple([Count, Text]), maxModules),
});
export type Script = v.InferOutput<typeof Script>;

export const stacksContract = {
  /** Makes the page fetch one of its scripts and that script's source map. */
  'stacks.script': call(takes<{ url: string }>(), Script),
  /** Reads one chunk of the source map that `stacks.script` has fetched. */
  'stacks.map': call(
    takes<{ url: string; offset: number }>(),
    v.pipe(v.string(), v.maxLength(sourceMapChunkLength)),
  ),
};

const libraryFolder = /node_modules\/(?!\.embroider\/rewritten-app)|bower_components\/|^\0|\\0/;
const libraryFile =
  /(^|[/.-])(vendors?|test-support)([.-][^/]*)?$|(^|\/)(ember(-data|-template-compiler|-testing)?|jquery|handlebars|loader|qunit)([.-](debug|prod|min|runtime|v?[\da-f]+))*\.js$/;

/** Whether a script's URL, or a file named in a source map, is Ember's or another package's. */
export function isLibrary(file: string): boolean {
  const path = file.slice(0, 500).replace(/[?#].*/, '');
  return libraryFolder.test(path) || libraryFile.test(path);
}
