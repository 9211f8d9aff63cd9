import type { TimelineFilters } from '../../../../extension/protocol/timeline.ts';
import type { TimelineEvent } from '../../../ember/timeline/events.ts';
import { categories } from './words.ts';

/** The recorded events that pass the filters, each under its nearest cause that also does. */
export interface Outline {
  /** The top level is under `undefined`. */
  children: Map<TimelineEvent | undefined, TimelineEvent[]>;
  /** The outermost event that each is under. */
  rootOf: Map<TimelineEvent, TimelineEvent>;
}

function isRoutine(event: TimelineEvent): boolean {
  if (event.kind !== 'hook') return false;
  return event.skipped === 'already active' || (event.inherited === true && event.outcome === 'returned');
}

export function outlineOf(events: TimelineEvent[], { hidden, defaultHooks }: TimelineFilters): Outline {
  const causes = new Set(events.map(({ parent }) => parent));
  const outline: Outline = { children: new Map(), rootOf: new Map() };
  // A cause is always recorded before what it causes.
  for (const event of events) {
    if (hidden.includes(categories[event.kind]) || (!defaultHooks && isRoutine(event))) continue;
    if (event.kind === 'input' && !causes.has(event)) continue;
    let { parent } = event;
    while (parent && !outline.rootOf.has(parent)) parent = parent.parent;
    outline.rootOf.set(event, (parent && outline.rootOf.get(parent)) ?? event);
    const siblings = outline.children.get(parent) ?? [];
    siblings.push(event);
    outline.children.set(parent, siblings);
  }
  // Renders and record changes are recorded just after they happen.
  for (const siblings of outline.children.values()) siblings.sort((one, other) => one.start - other.start);
  return outline;
}
