import type { App } from '../app.ts';
import { catchFault } from '../faults.ts';
import type { AddonReader, AddonView } from './addon.ts';
import { changesetView } from './ember-changeset.ts';
import { taskInstanceView, taskView } from './ember-concurrency.ts';
import { intlView } from './ember-intl.ts';
import { cellView, resourceView } from './ember-resources.ts';
import { sessionView } from './ember-simple-auth.ts';
import { safeStringView } from './safe-string.ts';
import { collectionView } from './tracked-built-ins.ts';

/** A resource's Proxy comes first, because any other reader's look at its properties would run it. */
const readers: AddonReader[] = [
  resourceView,
  cellView,
  collectionView,
  taskView,
  taskInstanceView,
  changesetView,
  sessionView,
  intlView,
  safeStringView,
];

export function addonViewOf(app: App, object: object): AddonView | undefined {
  if (typeof object === 'function' || Array.isArray(object)) return undefined;
  for (const reader of readers) {
    const view = catchFault(() => reader(app, object));
    if (view) return view;
  }
  return undefined;
}
