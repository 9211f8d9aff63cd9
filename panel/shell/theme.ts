import browser from 'webextension-polyfill';

/** Chromium reports a change of theme through `setThemeChangeHandler`, and Firefox through `onThemeChanged`. */
interface ThemeSource {
  themeName: string;
  setThemeChangeHandler?(handler: (name: string) => void): void;
  onThemeChanged?: { addListener(handler: (name: string) => void): void };
}

function apply(name: string): void {
  document.documentElement.dataset.theme = name === 'dark' ? 'dark' : 'light';
}

export function followTheme(): void {
  const panels = browser.devtools.panels as ThemeSource;
  apply(panels.themeName);
  panels.setThemeChangeHandler?.(apply);
  panels.onThemeChanged?.addListener(apply);
}
