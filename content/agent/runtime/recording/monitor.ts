import type { Stop } from '../../../ember/patch.ts';
import type { Scope } from '../scope.ts';

/**
 * Watches for as long as the panel is open, with nobody pressing Record. It therefore has to be cheap, keep a bounded
 * amount, and leave the app's errors uncaught.
 */
export interface Monitor {
  /** Called once when the agent starts. After a reload, that is before the page's first script. */
  watchPage?(): Stop;
  /** Called for each app as soon as it is found. If `scope.sawBoot`, that is before its first transition and render. */
  watchApp?(scope: Scope): Stop;
}
