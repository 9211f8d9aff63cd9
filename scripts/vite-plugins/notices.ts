import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Plugin } from 'vite';

export const noticesFile = 'THIRD-PARTY-NOTICES.txt';

/** Vite's `build.license` lists libraries in this shape too. */
export interface Library {
  name: string;
  version: string;
  identifier?: string;
  text?: string;
}

interface PackageFile {
  name: string;
  version: string;
  license?: string;
  dependencies?: Record<string, string>;
}

const copyright = /^\W*Copyright (\(c\)|©|\d).*$/gim;
const mitTitle = /^\W*(The )?MIT Licen[cs]e.*$/im;

/** The MPL asks a program to say where the covered source is, not to carry the licence's 16 kB. */
function mozillaTerms(name: string): string {
  return `Used unchanged, under the Mozilla Public License 2.0: https://mozilla.org/MPL/2.0/\nIts source is in the npm package ${name}.`;
}

function termsOf({ name, identifier, text }: Library): string {
  if (identifier === 'MPL-2.0') return mozillaTerms(name);
  if (text) return text.replaceAll('\r', '').replace(copyright, '').replace(mitTitle, '').trim();
  if (identifier) return `The package has no licence file: https://spdx.org/licenses/${identifier}`;
  throw new Error(`${name} is bundled, and states no licence.`);
}

/** Lists each library with its copyright lines. Terms that several libraries share are printed once, after them. */
export function formatNotices(libraries: Library[]): string {
  const groups = new Map<string, { credits: string[]; terms: string }>();
  for (const library of libraries.toSorted((a, b) => (a.name < b.name ? -1 : 1))) {
    const terms = termsOf(library);
    const wording = terms.replace(/\W+/g, ' ');
    const group = groups.get(wording) ?? { credits: [], terms };
    groups.set(wording, group);
    const holders = library.text?.match(copyright) ?? [];
    group.credits.push(
      `${library.name} ${library.version} (${library.identifier ?? 'see below'})`,
      ...holders.map((line) => `  ${line.trim()}`),
    );
  }
  const sections = [...groups.values()].map(({ credits, terms }) => `${credits.join('\n')}\n\n${terms}\n`);
  return ['The code in this folder includes these libraries.\n', ...sections].join('\n----\n\n');
}

function dependencyFolder(from: string, name: string): string {
  const folder = join(from, 'node_modules', name);
  if (existsSync(folder)) return folder;
  if (dirname(from) === from) throw new Error(`${name} is not installed.`);
  return dependencyFolder(dirname(from), name);
}

/** Dependencies count too, since a package may come with them built in, as dagre does with graphlib. */
function librariesIn(modules: Iterable<string>): Library[] {
  const packageFolder = /^[^\0]*[/\\]node_modules[/\\](@[^/\\]+[/\\])?[^/\\]+/;
  const folders = new Set([...modules].flatMap((id) => id.match(packageFolder)?.[0] ?? []));
  const libraries = new Map<string, Library>();
  for (const folder of folders) {
    const read = (file: string): string => readFileSync(join(folder, file), 'utf8');
    const { name, version, license, dependencies = {} } = JSON.parse(read('package.json')) as PackageFile;
    const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
    libraries.set(`${name}@${version}`, { name, version, identifier: license, text: file && read(file) });
    for (const dependency of Object.keys(dependencies)) folders.add(dependencyFolder(folder, dependency));
  }
  return [...libraries.values()];
}

/** Writes the notices for this build's libraries, and for those in `otherModules`, which a nested build has bundled. */
export function notices(otherModules: Iterable<string> = []): Plugin {
  return {
    name: 'notices',
    generateBundle(_options, bundle) {
      const modules = Object.values(bundle).flatMap((file) => (file.type === 'chunk' ? file.moduleIds : []));
      const source = formatNotices(librariesIn([...modules, ...otherModules]));
      this.emitFile({ type: 'asset', fileName: noticesFile, source });
    },
  };
}
