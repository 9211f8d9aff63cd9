import type { ManifestV3Export } from '@crxjs/vite-plugin';
import base from '../../manifest.json' with { type: 'json' };
import project from '../../package.json' with { type: 'json' };

export type Target = 'chrome' | 'firefox';

/** `manifest.json` is Chrome's. Firefox runs the worker as an event page and needs an id. */
export function manifestFor(target: Target): ManifestV3Export {
  const chrome = { ...base, version: project.version };
  if (target === 'chrome') return chrome;
  const { minimum_chrome_version: _, ...shared } = chrome;
  return {
    ...shared,
    background: { scripts: [base.background.service_worker] },
    browser_specific_settings: {
      gecko: {
        id: '{6f1c2a54-8d0b-4c7e-9a35-e3b5c09d7f21}',
        strict_min_version: '142.0',
        data_collection_permissions: { required: ['none'] },
      },
    },
  };
}
