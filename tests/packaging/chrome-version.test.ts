import { createRequire } from 'node:module';
import type { CompatData, Identifier } from '@mdn/browser-compat-data';
import { expect, test } from 'vitest';
import manifest from '../../manifest.json';
import { readFolder } from '../../scripts/package/files.ts';
import { extensionFolder } from '../support/run-settings.ts';

// MDN's data is installed with web-ext, whose linter makes a like check for Firefox.
const { api, css, javascript, webextensions } = createRequire(import.meta.url)(
  '@mdn/browser-compat-data',
) as CompatData;

function firstChromeWith(feature: Identifier | undefined) {
  const [support] = [feature?.__compat?.support.chrome].flat();
  return Number(support?.version_added) || 0;
}

/** Methods of instances cannot be told apart by name. For those of the language, `lib` in tsconfig.json is the check. */
function featuresIn(path: string, text: string): [string, Identifier | undefined][] {
  if (path.endsWith('.css'))
    return [...text.matchAll(/([\w-]+)([:(])|@([\w-]+)/g)].map(([, name, mark, rule]) =>
      rule
        ? [rule, css['at-rules'][rule]]
        : [name, mark === ':' ? css.properties[name] : (css.types[name] ?? css.types.color[name])],
    );
  if (!path.endsWith('.js')) return [];
  return [...text.matchAll(/\b(?=(\w+)\.(\w+)\b)|\bnew (\w+)/g)].map(([, owner, member, created]) =>
    created
      ? [created, api[created] ?? javascript.builtins[created]]
      : [
          `${owner}.${member}`,
          api[owner]?.[`${member}_static`] ??
            javascript.builtins[owner]?.[member] ??
            { document: api.Document, navigator: api.Navigator, window: api.Window }[owner]?.[member] ??
            webextensions.api[owner]?.[member],
        ],
  );
}

test("the manifest's oldest Chrome has the APIs and the CSS that the built extension uses", () => {
  const used = [...readFolder(extensionFolder)].flatMap(([path, bytes]) => featuresIn(path, String(bytes)));
  const newerThan = (version: number) => [
    ...new Set(used.filter(([, feature]) => firstChromeWith(feature) > version).map(([name]) => name)),
  ];
  expect(newerThan(116), 'the search finds what it should').toEqual(
    expect.arrayContaining(['URL.canParse', 'scrollbar-width']),
  );
  // Preact's signals only use this symbol as the key of an alias, which nothing of ours calls.
  const needed = newerThan(Number(manifest.minimum_chrome_version)).filter(
    (name) => name !== 'Symbol.dispose',
  );
  expect(needed).toEqual([]);
});
