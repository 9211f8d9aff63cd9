import type { JSX } from 'preact';
import type { Project } from '../../../extension/settings/format.ts';
import { editors, parseProjectFolder } from '../../../extension/settings/projects.ts';
import './files.css';

export function EditorField({ editorName }: { editorName: string }): JSX.Element {
  return (
    <span class="project-field">
      <label for="editor-name">Editor</label>
      <select key={editorName} id="editor-name" name="editorName" class="field">
        {Object.keys(editors).map((name) => (
          <option key={name} selected={name === editorName}>
            {name}
          </option>
        ))}
      </select>
    </span>
  );
}

export function ProjectFields({ host, project }: { host: string; project?: Project }): JSX.Element {
  return (
    <span class="project-field">
      <label for={`folder-${host}`}>Project folder for {host || 'local files'}</label>
      <input
        id={`folder-${host}`}
        name={`folder ${host}`}
        type="text"
        class="field mono"
        spellcheck={false}
        placeholder="/home/me/shop"
        defaultValue={project?.folder}
      />
      <label class="checkbox" title="Where the build names only a module, open its .ts or .gts file">
        <input type="checkbox" name={`typeScript ${host}`} defaultChecked={project?.typeScript} />
        TypeScript
      </label>
    </span>
  );
}

/** Reads one site's fields. An empty folder gives no project, and one that cannot work throws the reason. */
export function projectIn(form: FormData, host: string): Project | undefined {
  const folder = (form.get(`folder ${host}`) as string).trim();
  if (!folder) return undefined;
  return { host, folder: parseProjectFolder(folder), typeScript: form.has(`typeScript ${host}`) };
}
