import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { manifestFor } from '../../scripts/vite-plugins/manifest.ts';
import manifest from '../../manifest.json';
import lock from '../../package-lock.json';
import project from '../../package.json';
import { readFolder } from '../../scripts/package/files.ts';
import { root } from '../support/run-settings.ts';

const read = (path: string) => readFileSync(`${root}/${path}`);

test('the permissions are exactly those that the code uses', () => {
  const source = [...readFolder(root, ['background', 'content', 'extension', 'panel'])]
    .filter(([path]) => /\.tsx?$/.test(path))
    .map(([, content]) => content.toString().replace(/^\s*(\/\/|\/?\*).*$/gm, ''))
    .join('\n');
  const called = new Set(source.match(/(?<=\b(browser|chrome)\s*\.)\w+(?=\s*\.\w)/g));
  // `tabs` would only add each tab's URL and title, which host access gives already.
  const needNoPermission = ['action', 'devtools', 'runtime', 'tabs'];
  expect([...called].filter((api) => !needNoPermission.includes(api)).toSorted()).toEqual(
    manifest.permissions,
  );
  expect(source, 'what needs host access').toContain('scripting.executeScript');
  expect(manifestFor('firefox')).toMatchObject({ permissions: manifest.permissions });
});

test.for(['docs/security.md', 'docs/store-listing.md'])('%s gives a reason for each permission', (page) => {
  const explained = read(page)
    .toString()
    .match(/(?<=^\| `)(\w+|<all_urls>)(?=`.* \| \w)/gm);
  expect(explained?.toSorted()).toEqual([...manifest.host_permissions, ...manifest.permissions]);
});

test('package.json alone has the version', () => {
  expect(manifest).not.toHaveProperty('version');
  for (const copy of [manifestFor('chrome'), manifestFor('firefox'), lock])
    expect(copy).toMatchObject({ version: project.version });
  // Chrome takes only numbers, and Firefox no leading zero.
  expect(project.version).toMatch(/^(0|[1-9]\d*)(\.(0|[1-9]\d*)){2}$/);
});

test('the description fits the stores, and each icon and store picture has its size', () => {
  expect(manifest.description.length).toBeLessThanOrEqual(132);
  const sizeOf = (png: Buffer) => `${png.readUInt32BE(16)}x${png.readUInt32BE(20)}`;
  for (const [size, path] of [manifest.icons, manifest.action.default_icon].flatMap(Object.entries))
    expect(sizeOf(read(path)), path).toBe(`${size}x${size}`);
  const pictures = [...readFolder(root, ['docs/images'])].filter(([path]) => path.endsWith('.png'));
  for (const [path, png] of pictures)
    expect(sizeOf(png), path).toBe(path.match(/\d+x\d+/)?.[0] ?? '1280x800');
});
