import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { SourceFile } from '../../../extension/protocol/files.ts';
import type { Settings } from '../../../extension/settings/format.ts';
import { editorLinkFor } from '../../../extension/settings/projects.ts';
import { saveSettings } from '../../../extension/settings/storage.ts';
import { messageOf } from '../message-of.ts';
import { Banner } from '../notice.tsx';
import { EditorField, ProjectFields, projectIn } from './project-fields.tsx';

interface Props {
  settings: Settings;
  host: string;
  file: SourceFile;
  line: number | undefined;
  onClose: () => void;
}

function follow(href: string): void {
  const link = Object.assign(document.createElement('a'), { href, target: '_blank', rel: 'noreferrer' });
  document.body.append(link);
  link.click();
  link.remove();
}

/** The dialog may be inside a row, whose list must not get its events. */
const stop = (event: Event): void => event.stopPropagation();

/** Asks for the editor and the site's project folder, and then opens the file that the user wanted. */
export function ProjectDialog({ settings, host, file, line, onClose }: Props): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const [problem, setProblem] = useState<string>();
  useLayoutEffect(() => dialog.current?.showModal(), []);

  async function save(form: FormData): Promise<void> {
    const project = projectIn(form, host);
    if (!project) throw new Error('Enter the folder that has the package.json of this app.');
    const changes = {
      editorName: form.get('editorName') as string,
      projects: [...settings.projects, project],
    };
    follow(editorLinkFor({ ...settings, ...changes }, host, file, line) ?? '');
    await saveSettings(changes);
    dialog.current?.close();
  }

  function onKeyDown(event: KeyboardEvent): void {
    event.stopPropagation();
    if (event.key !== 'Escape') return;
    // Otherwise Escape would also open the DevTools drawer.
    event.preventDefault();
    dialog.current?.close();
  }

  return (
    <dialog
      ref={dialog}
      class="project-dialog"
      aria-labelledby="project-dialog-title"
      onClose={onClose}
      onKeyDown={onKeyDown}
      onClick={stop}
      onDblClick={stop}
    >
      <form
        onSubmit={(event) => {
          event.preventDefault();
          save(new FormData(event.currentTarget)).catch((error: unknown) => setProblem(messageOf(error)));
        }}
      >
        <h2 id="project-dialog-title">Where is this app’s code?</h2>
        <EditorField editorName={settings.editorName} />
        <ProjectFields host={host} />
        {problem && <Banner kind="error">{problem}</Banner>}
        <footer>
          <span class="muted">You can change this in Settings.</span>
          <button type="button" class="button" onClick={() => dialog.current?.close()}>
            Cancel
          </button>
          <button type="submit" class="button primary">
            Save and open
          </button>
        </footer>
      </form>
    </dialog>
  );
}
