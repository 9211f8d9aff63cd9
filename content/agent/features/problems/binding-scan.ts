// One scan of the page's bindings serves two checks.
import type { ScanResult } from '../../../ember/bindings/scan.ts';
import type { Job } from '../../runtime/slices.ts';
import type { CheckContext } from './check-context.ts';
import { createPageChanges } from './page-changes.ts';

/** The result holds the app's objects, so it lives only as long as one round of checks. */
const results = new WeakMap<CheckContext, ScanResult>();

export function* scanOf(context: CheckContext): Job<ScanResult> {
  const result = results.get(context) ?? (yield* context.scope.shared(createPageChanges).scan());
  results.set(context, result);
  return result;
}
