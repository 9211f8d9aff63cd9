// The settings as the browser's own options page, outside DevTools.

// First, so that a component's own rule wins a tie with these.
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
