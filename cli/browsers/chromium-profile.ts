// The tests prepare their profiles with this file too, so it imports no browser library.
import { mkdir, readFile, readlink, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';

interface Preferences {
  devtools?: Record<string, object>;
}

/** Docks DevTools beside the page in a window, and undocks it when headless. A user's other settings are kept. */
export async function writeDevToolsPreferences(profile: string, visible: boolean): Promise<void> {
  const defaults = {
    'inspector-view.split-view-state': JSON.stringify({ vertical: { size: 900 } }),
    // Without this, a banner about the language takes the top of the window.
    'disable-locale-info-bar': 'true',
  };
  const currentDockState = JSON.stringify(visible ? 'right' : 'undocked');
  const file = join(profile, 'Default', 'Preferences');
  // A new profile has no such file.
  const saved = await readFile(file, 'utf8')
    .then((text) => JSON.parse(text) as Preferences)
    .catch((): Preferences => ({}));
  const devtools = { ...saved.devtools };
  for (const group of ['preferences', 'synced_preferences_sync_disabled']) {
    devtools[group] = { ...defaults, ...devtools[group], currentDockState };
  }
  await mkdir(dirname(file), { recursive: true });
  await writeFile(file, JSON.stringify({ ...saved, devtools }));
}

/** Chromium makes a temporary folder for one socket, and leaves it behind unless it quits normally. */
export async function findSocketFolder(profile: string): Promise<string | undefined> {
  // There is no such link on Windows.
  const folder = dirname(await readlink(join(profile, 'SingletonSocket')).catch(() => ''));
  return /\/\.?(org|com)\.[\w.]+$/.test(folder) ? folder : undefined;
}
