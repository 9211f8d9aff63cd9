import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { SourceFile } from '../../../extension/protocol/files.ts';
import { editorLinkFor, pathInProject } from '../../../extension/settings/projects.ts';
import { useWorkspace } from '../context.ts';
import { currentSettings } from '../current-settings.ts';
import { Icon } from '../icon.tsx';
import { useTabIndex } from '../link.tsx';
import { ProjectDialog } from './project-dialog.tsx';
import { useSite } from './site.ts';

interface Props {
  file: SourceFile | undefined;
  line?: number;
  class?: string;
}

/** Opens a file in the user's editor: by the link from Settings, or through the dev server, or after asking how. */
export function EditorLink({ file, line, class: extra = '' }: Props): JSX.Element | null {
  const { app, showFailure } = useWorkspace();
  const site = useSite();
  const tabIndex = useTabIndex();
  const [isAsking, setAsking] = useState(false);
  const settings = currentSettings.value?.settings;
  if (!file || !site || !settings || file.package === 'ember-source') return null;

  const href = editorLinkFor(settings, site.host, file, line);
  const path = pathInProject(file, settings.projects.find(({ host }) => host === site.host)?.typeScript);
  const shared = {
    class: `icon-button ${extra}`,
    'aria-label': 'Open in editor',
    title:
      file.precision === 'file'
        ? `Open ${file.path} in your editor`
        : `Open in your editor. The build does not name the file, so this assumes ${path}`,
    tabIndex,
    onDblClick: (event: Event) => event.stopPropagation(),
  };
  if (href) {
    return (
      <a
        {...shared}
        href={href}
        target="_blank"
        rel="noreferrer"
        onClick={(event) => event.stopPropagation()}
      >
        <Icon name="open" />
      </a>
    );
  }

  function onClick(event: Event): void {
    event.stopPropagation();
    if (site?.hasDevServer) showFailure(app.call('files.openInEditor', { path, url: file?.url, line }));
    else setAsking(true);
  }
  return (
    <>
      <button
        {...shared}
        type="button"
        aria-haspopup={site.hasDevServer ? undefined : 'dialog'}
        onClick={onClick}
      >
        <Icon name="open" />
      </button>
      {isAsking && (
        <ProjectDialog
          settings={settings}
          host={site.host}
          file={file}
          line={line}
          onClose={() => setAsking(false)}
        />
      )}
    </>
  );
}
