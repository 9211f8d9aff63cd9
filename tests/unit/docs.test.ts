import { existsSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';
import project from '../../package.json';
import { readProject } from '../../scripts/package/files.ts';
import { root } from '../support/run-settings.ts';

const pages = new Map(
  [...readProject(root)].flatMap(([path, content]) =>
    path.endsWith('.md') ? [[path, String(content)]] : [],
  ),
);

const withoutCode = (text: string) => text.replace(/```[^]*?```|`[^`\n]*`/g, '');

/** Returns the anchors that GitHub makes from the headings. */
function anchorsOf(page: string) {
  const headings = pages.get(page)?.match(/(?<=^#+ ).+/gm) ?? [];
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

function linksOf(page: string) {
  const targets = withoutCode(pages.get(page)!).match(/(?<=\]\()(?!\w+:)[^)\s]+/g) ?? [];
  return targets.map((target) => {
    const [path, anchor] = target.split('#');
    return { path: path ? posix.join(posix.dirname(page), path) : page, anchor };
  });
}

test.for([...pages])('the links, files and scripts that %s names exist', ([page, text]) => {
  const brokenLinks = linksOf(page).filter(
    ({ path, anchor }) => !existsSync(`${root}/${path}`) || (anchor && !anchorsOf(path).includes(anchor)),
  );
  // NAME stands for a file that the reader is to write.
  const named = text.match(
    /(?<=[` ])(background|cli|content|demo|docs|extension|panel|scripts|tests|\.ci)\/[\w./-]*[\w/](?=[` ])/g,
  );
  const missingFiles = (named ?? []).filter(
    (path) => !path.includes('NAME') && !existsSync(`${root}/${path}`),
  );
  const missingScripts = (text.match(/(?<=npm run )[\w:]+/g) ?? []).filter(
    (name) => !(name in project.scripts),
  );
  expect([...brokenLinks, ...missingFiles, ...missingScripts]).toEqual([]);
});

test('the README leads to every page in docs/', () => {
  const linked = linksOf('README.md').map(({ path }) => path);
  expect([...pages.keys()].filter((page) => page.startsWith('docs/') && !linked.includes(page))).toEqual([]);
});
