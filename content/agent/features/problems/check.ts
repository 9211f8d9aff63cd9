import type { Problem, ProblemLink } from '../../../../extension/protocol/problems.ts';
import type { ChangeTokenName } from './change-tokens.ts';
import type { CheckContext } from './check-context.ts';

/** `object` is what the link opens in the inspector. It may be any object or a `Subject`. */
export type Link = Omit<ProblemLink, 'value'> & { object?: object };

export interface Finding extends Pick<Problem, 'what' | 'why' | 'change'> {
  /**
   * Identifies the finding within its check. Build it from names that stay the same after a reload, because
   * dismissals are stored by key. A later finding replaces an earlier one with the same key.
   */
  key: string;
  /** Each linked route, model or record also gets a warning icon on its row. */
  links: (Link | undefined)[];
  /** An error whose stack leads to the mistake. */
  stack?: object;
  /** Whether that stack is a write's, which begins with Ember's own setters. */
  isWrite?: boolean;
}

/** A check runs no app code, and reports nothing when it is in doubt. */
export interface Check {
  name: string;
  /** Names what the check looks for, in the list of what was checked: `Route hooks that fail`. */
  title: string;
  /** Set this if the check finds only what happened while the agent was watching, so that a missed boot limits it. */
  readsEvents?: true;
  /** Returns a sentence that says why the check cannot run on this app. `find` is then not called. */
  whyUnavailable?(context: CheckContext): string | undefined;
  severity: Problem['severity'];
  /** The check runs again when one of these tokens has changed. */
  dependsOn: ChangeTokenName[];
  /**
   * A change that can only remove findings, so it is watched only while the check has some. With `anything`, the
   * check then runs on every poll.
   */
  clearedBy?: ChangeTokenName | 'anything';
  /** Yields the findings. A bare `yield` lets the page run. */
  find(context: CheckContext, previousFindings: Finding[]): Generator<Finding | void, void, void>;
}
