import type { SourceFile } from '../protocol/files.ts';
import { editorUrl } from './editor.ts';
import type { Project, Settings } from './format.ts';

/** Each editor's URL, where `{file}` is a whole path on disk. */
export const editors: Record<string, string> = {
  'VS Code': 'vscode://file{file}:{line}',
  'VS Code Insiders': 'vscode-insiders://file{file}:{line}',
  VSCodium: 'vscodium://file{file}:{line}',
  Cursor: 'cursor://file{file}:{line}',
  Windsurf: 'windsurf://file{file}:{line}',
  Zed: 'zed://file{file}:{line}',
  WebStorm: 'webstorm://open?file={file}&line={line}',
  'IntelliJ IDEA': 'idea://open?file={file}&line={line}',
  'Sublime Text': 'subl://open?url=file://{file}&line={line}',
  Nova: 'nova://open?path={file}&line={line}',
  TextMate: 'txmt://open?url=file://{file}&line={line}',
  MacVim: 'mvim://open?url=file://{file}&line={line}',
};

export const defaultEditor = 'VS Code';

/** Reads a folder as people paste it: in quotes, as a `file:` URL, or with backslashes. */
export function parseProjectFolder(typed: string): string {
  const unquoted = typed.trim().replace(/^(["'])(.*)\1$/, '$2');
  const isUrl = /^file:/i.test(unquoted) && URL.canParse(unquoted);
  const path = isUrl
    ? decodeURIComponent(new URL(unquoted).pathname.replace(/%(?![\da-f]{2})/gi, '%25'))
    : unquoted;
  // In a path that starts with a slash, a backslash is a shell's escape.
  const folder = (path.startsWith('/') ? path.replace(/\\(.)/g, '$1') : path.replaceAll('\\', '/'))
    .replace(/^\/(?=[a-z]:)/i, '')
    .replace(/(?<=.)\/+(package\.json)?$/, '');
  if (folder.startsWith('~'))
    throw new Error('An editor link cannot use ~. Write the whole path, as in /home/me/shop.');
  if (!/^(\/|[a-z]:(\/|$))/i.test(folder))
    throw new Error('The project folder must be a whole path, as in /home/me/shop or C:\\code\\shop.');
  return folder;
}

/** Returns the file's path in the project. For a module, the project's language decides the extension. */
export function pathInProject({ path, likelyPath, origin }: SourceFile, usesTypeScript = false): string {
  if (!likelyPath) return path;
  const isOwn = origin !== 'addon' && origin !== 'framework';
  return usesTypeScript && isOwn ? likelyPath.replace(/(?<=\.g?)js$/, 'ts') : likelyPath;
}

function patternOf(editorName: string, { folder }: Project): string {
  const url = Object.hasOwn(editors, editorName) ? editors[editorName] : editors[defaultEditor];
  const encoded = folder.split('/').map((part) => encodeURIComponent(part).replaceAll('%3A', ':'));
  const file = `${encoded.join('/').replace(/\/$/, '')}/{path}`;
  // A drive letter needs a slash before it, except in a query.
  return (url ?? '').replace(/(=?)\{file\}/, (_, equals: string) =>
    equals || file.startsWith('/') ? equals + file : `/${file}`,
  );
}

/** Returns the link that opens a file, from the site's project or else from the user's own pattern. */
export function editorLinkFor(
  settings: Settings,
  host: string,
  file: SourceFile,
  line?: number,
): string | undefined {
  const project = settings.projects.find((each) => each.host === host);
  if (project)
    return editorUrl(patternOf(settings.editorName, project), pathInProject(file, project.typeScript), line);
  if (!settings.editor) return undefined;
  // The pattern has its own extension for a script.
  const likelyPath = pathInProject(file);
  const isPlainScript = file.precision !== 'file' && !file.package && likelyPath.endsWith('.js');
  return editorUrl(settings.editor, isPlainScript ? file.path : likelyPath, line);
}
