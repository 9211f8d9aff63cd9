import * as v from 'valibot';
import { call, Count, listOf, Nothing, takes, Text } from './schema.ts';

/** Whose code something is. */
export const CodeOrigin = v.picklist(['app', 'addon', 'framework']);
export type CodeOrigin = v.InferOutput<typeof CodeOrigin>;

export const SourceFile = v.object({
  /** `app/components/post-card.gjs`, or for another package `ember-power-select/components/power-select`. */
  path: Text,
  /**
   * - `file`: the build or the dev server names this file.
   * - `module`: the build names only the module, which has no file extension.
   * - `guess`: the build names nothing, and this is where Ember's conventions would put it.
   */
  precision: v.picklist(['file', 'module', 'guess']),
  /** It is absent if the build does not show whose code it is. */
  origin: v.optional(CodeOrigin),
  /** The package, unless the file is the app's own. */
  package: v.optional(Text),
  /** Where the file probably is in the project, if `path` does not say that already. */
  likelyPath: v.optional(Text),
  /** The URL under which a dev server serves it. */
  url: v.optional(Text),
});
export type SourceFile = v.InferOutput<typeof SourceFile>;

/** All that `Go to source` and `Open in editor` need. */
export const Source = v.object({
  file: v.optional(SourceFile),
  /** The handle of a function in that file. */
  id: v.optional(Count),
  /** Without a function, the first of these texts that one of the page's scripts has marks the place. */
  excerpts: v.optional(listOf(Text, 6)),
});
export type Source = v.InferOutput<typeof Source>;

export const Site = v.object({
  /** The host and port of the app's page. */
  host: Text,
  hasDevServer: v.boolean(),
  /** Whether this may be an unminified bundle, whose scripts `files.addScript` can use. */
  mayHaveModuleComments: v.boolean(),
});
export type Site = v.InferOutput<typeof Site>;

/** An unminified Vite build has a comment with its path before each module. */
export const moduleComment =
  /^\/\/(?:#region)? ((?:[\w@.+~-]+\/)+[\w@.+-]+\.(?:hbs|m?js|ts|g[jt]s))(?:\?\S*)?$/m;

/** A dev server bundles only the app's dependencies. Ember itself is left out, because it is large and known. */
export const isPrebundledAddon = (url: string): boolean => /\/\.vite\/deps[^/]*\/(?!ember-source)/.test(url);

/** Describes a file in one line that never passes a guess off as a fact. */
export function fileLabel({ path, precision }: SourceFile): string {
  return precision === 'guess' ? `probably ${path}` : path;
}

export const filesContract = {
  'files.site': call(takes(), Site),
  /** Makes the page ask its dev server to open a file in the user's editor. */
  'files.openInEditor': call(takes<{ path: string; url?: string; line?: number }>(), Nothing),
  /** Gives the agent a script that DevTools holds, so that it can name the modules in it without a request. */
  'files.addScript': call(takes<{ url: string; code: string }>(), Nothing),
  /** Makes the page fetch its scripts and their source maps. It answers how many of them name their files. */
  'files.readScripts': call(takes(), Count),
};
