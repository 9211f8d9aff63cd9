import { catchFault } from '../../faults.ts';
import type { Stop } from '../../patch.ts';
import type { RenderNode } from '../node.ts';

/** A property that was written in every pass of an endless loop. */
export interface LoopWrite {
  object: object;
  key: string;
  /** The stack of one of the writes. */
  stack: Error | undefined;
}

/** A render that did not finish. */
export interface RenderFailure {
  /**
   * `render` is an error in a template or a constructor, and `commit` one in a modifier or a hook such as
   * `didInsertElement`. `logged` is an error that WarpDrive's production build logs in place of throwing it.
   */
  kind: 'render' | 'commit' | 'loop' | 'logged';
  /** The nodes that were rendering, from the outermost inwards. It is empty when none is known. */
  chain: RenderNode[];
  /** Whether the error may have come from a node next to the chain's last one. */
  isChainUncertain?: boolean;
  isFirstRender?: boolean;
  /** Whether it happened before Emberscope was watching, and was found by what it left behind. */
  isEarlier?: boolean;
  /** Whether Ember refuses to render again. */
  isFatal: boolean;
  /** The thrown value. It arrives after the failure, once it has reached the browser or `Ember.onerror`. */
  thrown?: {
    value: unknown;
    /** It is the page's only uncaught error, and nothing else ties it to this failure. */
    isUncertain?: boolean;
  };
  loopWrites?: LoopWrite[];
}

export interface FailureListener {
  /** This is called while the error is still on its way up the stack. */
  onFailure(failure: RenderFailure): void;
  onSuccess(): void;
}

export interface FailureWatch {
  stop: Stop;
  /** This must be told of each error that reaches the browser or `Ember.onerror`. */
  onError?(error: unknown): void;
}

/** Runs the app's code and tells whether it threw. It catches nothing, so a debugger still pauses at the throw. */
export function observeThrow(proceed: () => unknown, onExit: (threw: boolean) => void): unknown {
  let threw = true;
  try {
    const result = proceed();
    threw = false;
    return result;
  } finally {
    catchFault(() => onExit(threw));
  }
}
