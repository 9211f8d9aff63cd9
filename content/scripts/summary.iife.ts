// Run once in each frame when the toolbar popup opens. It leaves nothing behind.
import type { Summary } from '../../extension/protocol/summary.ts';
import { buildOf, globalOf, nameOf, versionOf } from '../ember/about.ts';
import { findApps, hasUnreachableApp } from '../ember/find-apps.ts';

const summary: Summary = {
  apps: findApps().map(({ application }) => ({
    name: nameOf(application),
    version: versionOf(globalOf(application)),
    build: buildOf(application),
  })),
  missed: hasUnreachableApp(),
};

export default summary;
