import * as v from 'valibot';

/** Raise this only together with a migration in `readSettings`. A new field with a default needs neither. */
export const settingsVersion = 1;

const Settings = v.object({
  /** The hosts on which the hook runs. An empty list means all hosts. */
  sites: v.optional(v.array(v.string()), []),
  /** A URL with `{path}` and `{line}`. It is empty if no editor is set. */
  editor: v.optional(v.string(), ''),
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
