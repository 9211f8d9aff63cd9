import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import browser from 'webextension-polyfill';
import { parseEditorPattern } from '../../../extension/settings/editor.ts';
import { parseSite } from '../../../extension/settings/sites.ts';
import { saveSettings } from '../../../extension/settings/storage.ts';
import { messageOf } from '../../ui/message-of.ts';
import { Banner, Notice } from '../../ui/notice.tsx';
import { currentSettings } from '../../ui/current-settings.ts';
import { EditorField, ProjectFields, projectIn } from '../../ui/files/project-fields.tsx';
import { InspectedSites } from './inspected-sites.tsx';
import './settings.css';

/** Returns the host of the inspected page. The options page inspects none. */
function useInspectedHost(): string | undefined {
  const [host, setHost] = useState<string>();
  useEffect(() => {
    const devtools = browser.devtools as typeof browser.devtools | undefined;
    // DevTools cannot evaluate in some pages, such as the browser's own. Those have no project.
    devtools?.inspectedWindow.eval('location.host').then(
      (result: unknown) => setHost([result].flat().find((each) => typeof each === 'string')),
      () => setHost(undefined),
    );
  }, []);
  return host || undefined;
}

export function SettingsView(): JSX.Element {
  const [result, setResult] = useState<{ kind?: 'error'; text: string }>();
  const inspectedHost = useInspectedHost();
  const stored = currentSettings.value?.settings.projects ?? [];
  const hosts = [...new Set([inspectedHost ?? [], stored.map(({ host }) => host)].flat())];

  async function save(form: HTMLFormElement): Promise<void> {
    const field = (name: string): string => new FormData(form).get(name) as string;
    try {
      const sites = field('sites')
        .split(/[\s,;]+/)
        .filter(Boolean)
        .map(parseSite);
      await saveSettings({
        sites: [...new Set(sites)],
        editor: parseEditorPattern(field('editor')),
        editorName: field('editorName'),
        projects: hosts.flatMap((host) => projectIn(new FormData(form), host) ?? []),
      });
      setResult({ text: 'Saved. A page that is open follows a new choice of sites once it reloads.' });
    } catch (error) {
      setResult({ kind: 'error', text: messageOf(error) });
    }
  }

  if (!currentSettings.value) return <Notice>Loading…</Notice>;
  const { settings, damaged } = currentSettings.value;
  return (
    <form
      class="settings"
      aria-label="Settings"
      onSubmit={(event) => (event.preventDefault(), void save(event.currentTarget))}
    >
      <h2>Settings</h2>
      {damaged && (
        <Banner kind="warning">The stored settings could not be read, so these are the defaults.</Banner>
      )}
      <label for="sites">Sites</label>
      <p id="sites-help" class="muted">
        Emberscope looks for Ember while each page loads. List hosts, one on a line, to limit it to them and
        their subdomains. Leave this empty for all sites.
      </p>
      <textarea
        key={settings.sites.join()}
        id="sites"
        name="sites"
        class="field mono"
        rows={5}
        aria-describedby="sites-help"
        placeholder={'localhost\nexample.com'}
        defaultValue={settings.sites.join('\n')}
      />
      <InspectedSites onError={(text) => setResult({ kind: 'error', text })} />
      <EditorField editorName={settings.editorName} />
      {hosts.map((host) => {
        const project = stored.find((each) => each.host === host);
        return <ProjectFields key={JSON.stringify(project ?? host)} host={host} project={project} />;
      })}
      <p class="muted">
        Open in editor asks for a site’s folder the first time. Under Vite’s dev server it needs none.
      </p>
      <label for="editor">Editor URL</label>
      <p id="editor-help" class="muted">
        For any other editor, on sites that have no folder. <code>{'{path}'}</code> becomes a module such as{' '}
        <code>app/routes/posts</code>, and <code>{'{line}'}</code> its line.
      </p>
      <input
        key={`editor ${settings.editor}`}
        id="editor"
        name="editor"
        type="text"
        class="field mono"
        spellcheck={false}
        aria-describedby="editor-help"
        placeholder="vscode://file/home/me/shop/{path}.js:{line}"
        defaultValue={settings.editor}
      />
      <button type="submit" class="button primary">
        Save
      </button>
      {result && <Banner kind={result.kind}>{result.text}</Banner>}
    </form>
  );
}
