import type { TimelineFilters } from '../../../../extension/protocol/timeline.ts';
import type { TimelineEvent } from '../../../ember/timeline/events.ts';
import { categories } from './event-text.ts';

/** The recorded events that pass the filters, each under its nearest cause that also does. */
export interface EventTree {
  /** The top-level events have the key `undefined`. */
  children: Map<TimelineEvent | undefined, TimelineEvent[]>;
  /** Maps each event to its outermost ancestor, or to itself at the top level. */
  rootOf: Map<TimelineEvent, TimelineEvent>;
}

/** A default hook that started something, such as the request for a model, is worth seeing. */
function isDefaultHook(event: TimelineEvent, causes: Set<TimelineEvent | undefined>): boolean {
  if (event.kind !== 'hook') return false;
  if (event.skipped === 'already active') return true;
  const isQuiet = event.outcome === 'returned' || (event.outcome === 'resolved' && !causes.has(event));
  return event.inherited === true && isQuiet;
}

export function buildEventTree(
  events: TimelineEvent[],
  { hidden, defaultHooks }: TimelineFilters,
): EventTree {
  const causes = new Set(events.map(({ parent }) => parent));
  const tree: EventTree = { children: new Map(), rootOf: new Map() };
  // A cause is always recorded before what it causes.
  for (const event of events) {
    if (hidden.includes(categories[event.kind]) || (!defaultHooks && isDefaultHook(event, causes))) continue;
    if (event.kind === 'input' && !causes.has(event)) continue;
    let { parent } = event;
    while (parent && !tree.rootOf.has(parent)) parent = parent.parent;
    tree.rootOf.set(event, (parent && tree.rootOf.get(parent)) ?? event);
    const siblings = tree.children.get(parent) ?? [];
    siblings.push(event);
    tree.children.set(parent, siblings);
  }
  // Renders and record changes are recorded just after they happen, so the recorded order is not enough.
  for (const siblings of tree.children.values()) siblings.sort((one, other) => one.start - other.start);
  return tree;
}
