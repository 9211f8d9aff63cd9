import type { JSX } from 'preact';
import { fileLabel, type Source, type SourceFile } from '../../../extension/protocol/files.ts';
import { useWorkspace } from '../context.ts';
import { IconButton } from '../controls.tsx';
import { EditorLink } from './editor-link.tsx';
import { canGoToSource, goToSource } from './go-to-source.ts';
import { useFileNames } from './site.ts';
import './files.css';

const explanations: Record<SourceFile['precision'], string> = {
  file: '',
  module: '\nThis is the module. The build does not name its file.',
  guess:
    '\nThe build does not name this file. Ember’s conventions would put it here, unless an addon provides it.',
};

/** Shows a file's path. If it does not fit, its start gives way. */
export function FileName({
  file,
  class: extra = '',
}: {
  file: SourceFile | undefined;
  class?: string;
}): JSX.Element | null {
  useFileNames([file]);
  if (!file) return null;
  return (
    <span
      class={`file-name muted ${file.precision} ${extra}`}
      title={fileLabel(file) + explanations[file.precision]}
    >
      {file.precision === 'guess' && <span>probably </span>}
      <span class="clipped">
        <bdi>{file.path}</bdi>
      </span>
    </span>
  );
}

/** `Go to source` and `Open in editor`. For a guessed file it also offers to look for the real one. */
export function SourceActions({
  source,
  class: extra,
}: {
  source: Source | undefined;
  class?: string;
}): JSX.Element | null {
  const { app, showFailure } = useWorkspace();
  if (!source) return null;

  async function lookUp(): Promise<void> {
    if ((await app.call('files.readScripts', {})) === 0)
      throw new Error('This site serves no source maps, so nothing names the files of its components.');
  }
  return (
    <>
      {source.file?.precision === 'guess' && (
        <IconButton
          class={extra}
          icon="search"
          label="Find the file in source maps"
          onClick={() => showFailure(lookUp())}
        />
      )}
      {canGoToSource(source) && (
        <IconButton
          class={extra}
          icon="code"
          label="Go to source"
          onClick={() => showFailure(goToSource(app, source))}
        />
      )}
      <EditorLink class={extra} file={source.file} />
    </>
  );
}
