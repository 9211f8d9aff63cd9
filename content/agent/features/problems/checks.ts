import type { Check } from './check.ts';
import { abandonedRecord } from './checks/abandoned-record.ts';
import { backtracking } from './checks/backtracking.ts';
import { destroyedOwner } from './checks/destroyed-owner.ts';
import { droppedKey } from './checks/dropped-key.ts';
import { failedHook } from './checks/failed-hook.ts';
import { invalidRecord } from './checks/invalid-record.ts';
import { loginRedirect } from './checks/login-redirect.ts';
import { mismatchedVersions } from './checks/mismatched-versions.ts';
import { missingModel } from './checks/missing-model.ts';
import { missingOutlet } from './checks/missing-outlet.ts';
import { missingPath } from './checks/missing-path.ts';
import { missingService } from './checks/missing-service.ts';
import { misspeltName } from './checks/misspelt-name.ts';
import { renderError } from './checks/render-error.ts';
import { renderLoop } from './checks/render-loop.ts';
import { requestBurst } from './checks/request-burst.ts';
import { shadowedRoute } from './checks/shadowed-route.ts';
import { skippedHook } from './checks/skipped-hook.ts';
import { staleValue } from './checks/stale-value.ts';
import { undeclaredKey } from './checks/undeclared-key.ts';
import { unhandledAction } from './checks/unhandled-action.ts';
import { unhandledRequest } from './checks/unhandled-request.ts';
import { unhandledTaskError } from './checks/unhandled-task-error.ts';
import { unusedTemplate } from './checks/unused-template.ts';

/** Findings are listed in this order, so errors come first, then warnings, then notes. */
export const checks: Check[] = [
  mismatchedVersions,
  renderError,
  backtracking,
  renderLoop,
  unhandledRequest,
  skippedHook,
  failedHook,
  unhandledAction,
  unhandledTaskError,
  staleValue,
  missingOutlet,
  missingService,
  missingModel,
  missingPath,
  misspeltName,
  unusedTemplate,
  shadowedRoute,
  droppedKey,
  invalidRecord,
  abandonedRecord,
  destroyedOwner,
  requestBurst,
  undeclaredKey,
  loginRedirect,
];
