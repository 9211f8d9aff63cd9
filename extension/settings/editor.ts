/** These schemes would run the link as code, or cannot be opened from a panel. */
const forbiddenSchemes =
  /^(?:javascript|data|blob|vbscript|about|file|chrome|chrome-extension|moz-extension):/i;

/** Validates and normalises an editor's URL pattern. An empty pattern means that no editor is set. */
export function parseEditorPattern(typed: string): string {
  const pattern = typed
    .trim()
    .replace(/\{\s*(path|line)\s*\}/gi, (_, name: string) => `{${name.toLowerCase()}}`);
  if (!pattern) return '';
  if (!/^[a-z][a-z\d+.-]+:./i.test(pattern) || forbiddenSchemes.test(pattern)) {
    throw new Error('The editor URL must start with the scheme of your editor, as in vscode://file/.');
  }
  if (!pattern.includes('{path}'))
    throw new Error('The editor URL needs {path}, where the name of the file goes.');
  return pattern;
}

/** The path comes from the page, so it must not leave the project's folder or add anything else to the URL. */
export function editorUrl(pattern: string, path: string, line = 1): string {
  const segments = path.split(/[/\\]/).filter((segment) => !/^\.*$/.test(segment));
  const encoded = segments
    .map((segment) => encodeURIComponent(segment.replace(/\p{Surrogate}/gu, '')))
    .join('/');
  // A path from a source map brings its own extension.
  const placeholder = /\.\w+$/.test(path) ? /\{path\}(?:\.\w+)?/g : /\{path\}/g;
  return pattern.replaceAll('{line}', String(line)).replace(placeholder, () => encoded);
}
