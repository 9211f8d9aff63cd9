import browser from 'webextension-polyfill';
import { type LoadedSettings, readSettings, type Settings, settingsVersion } from './format.ts';

export async function loadSettings(): Promise<LoadedSettings> {
  return readSettings((await browser.storage.local.get('settings')).settings);
}

export async function saveSettings(changes: Partial<Settings>): Promise<void> {
  const { settings } = await loadSettings();
  await browser.storage.local.set({ settings: { ...settings, ...changes, version: settingsVersion } });
}
