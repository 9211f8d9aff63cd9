import type { Problem, ProblemLink } from '../../../../extension/protocol/problems.ts';
import type { Scene } from './scene.ts';
import type { SignalName } from './signals.ts';

/** `object` is what the inspector opens: any object, or a `Subject`. */
export type Link = Omit<ProblemLink, 'value'> & { object?: object };

export interface Finding extends Pick<Problem, 'what' | 'why' | 'change'> {
  /** Tells it from this check's other findings, by names that outlive a reload. The last with a key stands. */
  key: string;
  /** Each route, model or record among them also gets a mark on its row. */
  links: (Link | undefined)[];
}

/** Yields its findings. A bare `yield` lets the page run. */
export type Search<Result = void> = Generator<Finding | void, Result, void>;

/** A check runs no app code, and says nothing when it is in doubt. */
export interface Check {
  name: string;
  severity: Problem['severity'];
  /** It runs again when one of these has changed. */
  reads: SignalName[];
  /** What may end its findings, and so counts only while it has some. With `any`, it then runs at every look. */
  endedBy?: SignalName | 'any';
  find(scene: Scene, earlier: Finding[]): Search;
}
