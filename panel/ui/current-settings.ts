import { signal } from '@preact/signals';
import browser from 'webextension-polyfill';
import type { LoadedSettings } from '../../extension/settings/format.ts';
import { loadSettings } from '../../extension/settings/storage.ts';

/** The stored settings, once they have loaded. They follow a change made in any window. */
export const currentSettings = signal<LoadedSettings | undefined>();

async function refresh(): Promise<void> {
  currentSettings.value = await loadSettings();
}

void refresh();
browser.storage.onChanged.addListener(() => void refresh());
