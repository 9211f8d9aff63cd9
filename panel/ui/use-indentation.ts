import { useRef } from 'preact/hooks';
import type { RowBase } from '../../extension/protocol/rows.ts';

/** The pixels by which one level is indented. */
const stepRange = { min: 4, max: 12 };
/** Indentation may take this share of a list's width. */
const maxShare = 0.3;

/**
 * Returns a function that gives a row's indentation in pixels. The step shrinks as the tree gets deeper. If that is
 * not enough, the levels that all the loaded rows have in common are left out.
 */
export function useIndentation(rows: RowBase[], width: number): (row: RowBase) => number {
  const depths = rows.map(({ depth = 0 }) => depth);
  const deepestLoaded = Math.max(0, ...depths);
  // The step does not grow again, because the arrow that has just closed a branch would move from under the pointer.
  const deepest = useRef(1);
  deepest.current = Math.max(deepest.current, deepestLoaded);
  const room = width > 0 ? width * maxShare : Infinity;
  const step = Math.max(stepRange.min, Math.min(stepRange.max, Math.floor(room / deepest.current)));
  const skipped = Math.max(0, Math.min(...depths, Math.ceil(deepestLoaded - room / step)));
  const fittingStep = Math.min(step, room / Math.max(1, deepestLoaded - skipped));
  return ({ depth = 0 }) => Math.round((depth - skipped) * fittingStep);
}
