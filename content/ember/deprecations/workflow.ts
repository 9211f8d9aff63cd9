import type { App } from '../app.ts';

/**
 * Version 3 of ember-cli-deprecation-workflow, which needs Ember 3.28, reads its config from a module in `app/`.
 * A build whose version cannot be read is newer than that.
 */
export function usesWorkflowModule({ version }: App): boolean {
  return version === undefined || version.localeCompare('3.28', 'en', { numeric: true }) >= 0;
}
