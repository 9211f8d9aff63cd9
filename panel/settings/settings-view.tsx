import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { LoadedSettings } from '../../extension/settings/format.ts';
import { parseSite } from '../../extension/settings/sites.ts';
import { loadSettings, saveSettings } from '../../extension/settings/storage.ts';
import { messageOf } from '../ui/context.ts';
import { Banner, Notice } from '../ui/notice.tsx';
import './settings.css';

type Result = { kind?: 'error'; text: string };

export function SettingsView(): JSX.Element {
  const [loaded, setLoaded] = useState<LoadedSettings>();
  const [result, setResult] = useState<Result>();

  useEffect(() => {
    loadSettings().then(setLoaded, (error: unknown) => setResult({ kind: 'error', text: messageOf(error) }));
  }, []);

  async function save(form: HTMLFormElement): Promise<void> {
    try {
      const typed = (new FormData(form).get('sites') as string).split(/[\s,;]+/).filter(Boolean);
      await saveSettings({ sites: [...new Set(typed.map(parseSite))] });
      setLoaded(await loadSettings());
      setResult({ text: 'Saved. Pages that are open follow the new choice once they reload.' });
    } catch (error) {
      setResult({ kind: 'error', text: messageOf(error) });
    }
  }

  if (!loaded) return <Notice kind={result?.kind}>{result?.text ?? 'Loading…'}</Notice>;
  const sites = loaded.settings.sites.join('\n');
  return (
    <form
      class="settings"
      aria-label="Settings"
      onSubmit={(event) => (event.preventDefault(), void save(event.currentTarget))}
    >
      <h2>Settings</h2>
      {loaded.damaged && (
        <Banner kind="warning">The stored settings could not be read, so these are the defaults.</Banner>
      )}
      <label for="sites">Sites</label>
      <p id="sites-help" class="muted">
        Emberscope looks for Ember while each page loads. List hosts, one on a line, to limit it to them and
        their subdomains. Leave this empty for all sites.
      </p>
      <textarea
        key={sites}
        id="sites"
        name="sites"
        class="field mono"
        rows={5}
        aria-describedby="sites-help"
        placeholder={'localhost\nexample.com'}
        defaultValue={sites}
      />
      <button type="submit" class="button primary">
        Save
      </button>
      {result && <Banner kind={result.kind}>{result.text}</Banner>}
    </form>
  );
}
