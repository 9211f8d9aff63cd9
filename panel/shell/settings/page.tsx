// This page shows the settings as the extension's options page, outside DevTools.

// The shared styles are imported first, so that a component's rule overrides one of equal specificity.
import '../../ui/theme.css';
import '../../ui/controls.css';
import '../../ui/notices.css';
import { render } from 'preact';
import { SettingsView } from './settings-view.tsx';

document.documentElement.dataset.theme = matchMedia('(prefers-color-scheme: dark)').matches
  ? 'dark'
  : 'light';
render(
  <main class="settings-page">
    <h1>Emberscope</h1>
    <SettingsView />
  </main>,
  document.body,
);
