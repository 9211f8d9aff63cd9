import * as v from 'valibot';

/** Raise this only together with a migration in `readSettings`. A new field with a default needs neither. */
export const settingsVersion = 1;

/** Where the code of one site's app is on the user's disk. */
const Project = v.object({
  host: v.string(),
  folder: v.string(),
  typeScript: v.optional(v.boolean(), false),
});
export type Project = v.InferOutput<typeof Project>;

const Settings = v.object({
  /** The hosts on which the hook runs. An empty list means all hosts. */
  sites: v.optional(v.array(v.string()), []),
  /** A URL with `{path}` and `{line}`, for the sites that have no project. It may be empty. */
  editor: v.optional(v.string(), ''),
  /** The name of the editor that opens the projects. */
  editorName: v.optional(v.string(), ''),
  projects: v.optional(v.array(Project), []),
});
export type Settings = v.InferOutput<typeof Settings>;

const Stored = v.object({ version: v.literal(settingsVersion), ...Settings.entries });

export interface LoadedSettings {
  settings: Settings;
  /** The stored settings could not be read, so these are the defaults. */
  damaged: boolean;
}

export function readSettings(stored: unknown): LoadedSettings {
  const readable = v.is(Stored, stored);
  return { settings: v.parse(Settings, readable ? stored : {}), damaged: !readable && stored !== undefined };
}
