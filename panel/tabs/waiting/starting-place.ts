import type { WaitKind } from '../../../extension/protocol/waiting.ts';
import type { SourceLocation } from '../../../extension/client/source-locations.ts';

/** The functions of Ember and its addons through which the app starts each kind. */
const entryPoints: Record<WaitKind, RegExp> = {
  transition: /\b(transitionTo|replaceWith|handleURL|_?do(URL)?Transition|transitionByIntent|refresh)$/,
  request: /\b(request|save|saveRecord|scheduleSave|executeNextHandler)$/,
  waiter: /\b(beginAsync|waitFor(Promise|Generator|Fetch)?)$/,
  task: /\b_?perform(Shared)?$/,
  timer: /\b(_?later|next|debounce|throttle|_performShared|_?perform)$/,
};

/** The library's own frames are at most this many at the top of a stack. */
const maxEntryDepth = 10;

/** Returns the app's frame that started something. Without a source map a bundle's libraries are told by name. */
export function startingPlace(kind: WaitKind, places: SourceLocation[]): SourceLocation | undefined {
  const lastEntry = places
    .slice(0, maxEntryDepth)
    .findLastIndex(({ frame, unmapped }) => unmapped !== undefined && entryPoints[kind].test(frame.name));
  // A timer is set through a function that Ember exports, whose name a minifier changes.
  const skipped = Math.max(lastEntry + 1, kind === 'timer' ? 1 : 0);
  return places.slice(skipped).find(({ inApp }) => inApp);
}
