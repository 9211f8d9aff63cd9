import type { TimelineEvent } from '../../../ember/timeline/events.ts';
import type { EventTree } from './event-tree.ts';

/** This minimum keeps a very short event from filling the width. */
const minScaleMs = 16;
/** An event is left off the scale if it is longer than this, and this many times longer than all shorter ones. */
const outlier = { minMs: 1000, ratio: 5 };

/** `Stop` gives every event an end, so that alone does not say that it finished. */
export function isFinished(event: TimelineEvent): boolean {
  if (event.kind === 'request' && event.request.state === 'pending') return false;
  if (event.kind === 'task' && event.outcome === 'waiting') return false;
  return event.end !== undefined && !('outcome' in event && event.outcome === 'running');
}

/**
 * Returns the time that a bar's full width stands for. Every finished transition fits, because the user waited for it.
 * So does every other finished event, unless it is far longer than the rest, as a long poll is.
 */
export function scaleOf({ rootOf }: EventTree): number {
  let scaleMs = 0;
  const otherEnds: number[] = [];
  for (const [event, root] of rootOf) {
    if (event.end === undefined || !isFinished(event)) continue;
    const endMs = event.end - root.start;
    if (event.kind === 'transition' && root.kind !== 'request') scaleMs = Math.max(scaleMs, endMs);
    // A render follows nearly everything, so a short one says nothing about what is usual in this recording.
    else if (event.end > event.start && (event.kind !== 'render' || endMs > minScaleMs))
      otherEnds.push(endMs);
  }
  for (const endMs of otherEnds.toSorted((a, b) => a - b)) {
    if (scaleMs > 0 && endMs > Math.max(outlier.minMs, outlier.ratio * scaleMs)) break;
    scaleMs = Math.max(scaleMs, endMs);
  }
  return Math.max(minScaleMs, scaleMs);
}
