// The toolbar popup runs this script once in each frame. It leaves nothing behind.
import type { Summary } from '../../extension/protocol/summary.ts';
import { buildOf, globalOf, nameOf, versionOf } from '../ember/app-metadata.ts';
import { findApps, hasUnreachableApp } from '../ember/find-apps.ts';

const summary: Summary = {
  apps: findApps().map(({ application }) => ({
    name: nameOf(application),
    version: versionOf(globalOf(application)),
    build: buildOf(application),
  })),
  hasUnreachableApp: hasUnreachableApp(),
};

export default summary;
