import { readFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { version } from '../../package.json';
import { readProject } from '../../scripts/package/files.ts';
import { prepareApp, startApp } from '../apps/index.ts';
import { models } from '../e2e/data-steps.ts';
import { lendDependencies, scratch, shell, writeFolder } from './project-copy.ts';
import { startChromiumSession } from '../support/chromium/session.ts';
import { startFirefoxSession } from '../support/firefox/session.ts';
import { openApp } from '../support/apps.ts';
import { createPanel } from '../support/panel.ts';
import { browserName, waitTimeoutMs, root, runsSuite } from '../support/run-settings.ts';
import type { Session } from '../support/session.ts';
import { closeSession } from '../support/shared-session.ts';

const runs = process.platform !== 'win32' && browserName === 'chromium' && runsSuite(true);

describe.runIf(runs)('npm run package', { timeout: 18 * waitTimeoutMs }, () => {
  const at = scratch();
  const zipOf = (kind: string, copy = 'first') => at(copy, 'dist', `emberscope-${version}-${kind}.zip`);
  const filesOf = (kind: string) => unzipSync(readFileSync(zipOf(kind)));
  const textOf = (kind: string, path: string) => new TextDecoder().decode(filesOf(kind)[path]);

  async function expectRecords(session: Session) {
    onTestFinished(() => session.close());
    const app = await startApp('3.28');
    onTestFinished(() => app.close());
    await openApp(session.page, app);
    const panel = createPanel(session);
    await panel.openTab('Data');
    await expect.poll(() => models(panel)).toContain('post 3');
  }

  beforeAll(async () => {
    await closeSession();
    await prepareApp('3.28');
    const copy = lendDependencies(writeFolder(at('first'), readProject(root)));
    await shell(copy, 'umask 022; npm run package', { TZ: 'UTC' });
  }, 20 * 60_000);

  test('the source archive alone builds the same bytes, later, elsewhere, in another zone and umask', async () => {
    const copy = writeFolder(at('another place/second'), Object.entries(filesOf('source')).toReversed());
    expect(textOf('source', 'BUILDING.md')).toContain('npm run package');
    await shell(lendDependencies(copy), 'umask 077; npm run package', {
      TZ: 'Pacific/Auckland',
      LC_ALL: 'C',
    });
    for (const kind of ['chrome', 'firefox', 'source'])
      expect(readFileSync(zipOf(kind, 'another place/second')).equals(readFileSync(zipOf(kind))), kind).toBe(
        true,
      );
  });

  test.for(['chrome', 'firefox'])('the %s zip has the version, and credits its libraries', (kind) => {
    expect(JSON.parse(textOf(kind, 'manifest.json'))).toMatchObject({ version });
    for (const name of ['preact', 'leven', '@dagrejs/graphlib', 'webextension-polyfill'])
      expect(textOf(kind, 'THIRD-PARTY-NOTICES.txt')).toContain(`\n${name} `);
  });

  test('the Chrome zip, unpacked, shows an app in Chromium', async () => {
    const extension = writeFolder(at('unpacked'), Object.entries(filesOf('chrome')));
    await expectRecords(await startChromiumSession({ extension }));
  });

  test('the Firefox zip, as it is, shows an app in Firefox', async () => {
    await expectRecords(await startFirefoxSession({ extension: zipOf('firefox') }));
  });
});
