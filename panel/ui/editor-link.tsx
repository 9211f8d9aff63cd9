import type { JSX } from 'preact';
import { editorUrl } from '../../extension/settings/editor.ts';
import { currentSettings } from './current-settings.ts';
import { Icon } from './icon.tsx';

/** Opens one of the app's files in the user's editor. It shows once Settings has a URL pattern. */
export function EditorLink({ path, line }: { path: string | undefined; line?: number }): JSX.Element | null {
  const pattern = currentSettings.value?.settings.editor;
  if (!pattern || !path) return null;
  const href = editorUrl(pattern, path, line);
  return (
    <a
      class="icon-button"
      href={href}
      target="_blank"
      rel="noreferrer"
      aria-label="Open in editor"
      title={`Open ${path} in your editor`}
    >
      <Icon name="open" />
    </a>
  );
}
