// One scan of the page's bindings serves two checks.
import { type ScanResult, scanBindings } from '../../../ember/bindings/scan.ts';
import type { Job } from '../../runtime/slices.ts';
import { timers } from '../../runtime/timers.ts';
import type { CheckContext } from './check-context.ts';
import { createPageChanges } from './page-changes.ts';
import { isMisspelling } from './similar-names.ts';

/** The result holds the app's objects, so it lives only as long as one round of checks. */
const results = new WeakMap<CheckContext, ScanResult>();

/** Shared state: how many bindings the last scan found. */
export const lastScan = (): { bindingCount?: number } => ({});

export function* scanOf(context: CheckContext): Job<ScanResult> {
  const known = results.get(context);
  if (known) return known;
  const start = timers.now();
  const result = yield* scanBindings(context.app, isMisspelling);
  context.scope.shared(createPageChanges).noteScan(start);
  context.scope.shared(lastScan).bindingCount = result.bindingCount;
  results.set(context, result);
  return result;
}
