import { clip } from '../../../../extension/protocol/limits.ts';
import type {
  PromiseCounts,
  PromiseFilters,
  PromiseRow,
  PromiseRows,
} from '../../../../extension/protocol/promises.ts';
import type { RowBase, RowsQuery } from '../../../../extension/protocol/rows.ts';
import { nameMatcher } from '../../../../extension/protocol/search.ts';
import { promisePrototypeOf } from '../../../ember/promises/rsvp.ts';
import { isObject, stringProperty } from '../../../ember/reflect.ts';
import type { Reader, Subscription } from '../../runtime/scope.ts';
import { previewPrimitive } from '../../runtime/preview.ts';
import { deref } from '../../runtime/recording/weak-snapshot.ts';
import { followRecording } from '../../runtime/recording/recording.ts';
import { treeWindow } from '../../runtime/tree-window.ts';
import { promiseRecorder, type Recorded, refresh } from './recorder.ts';

interface Link {
  recorded: Recorded;
  parent: Link | undefined;
  children: Link[];
  /** Something below it is pending or unhandled. */
  open: boolean;
}

/** A promise whose parent was dropped, or made before the recording, starts a chain. */
function chainsOf(entries: Recorded[]): Link[] {
  const links = new Map<number | undefined, Link>();
  const roots: Link[] = [];
  for (const recorded of entries) {
    const { number, parent } = recorded.traced;
    const link: Link = { recorded, parent: links.get(parent), children: [], open: false };
    links.set(number, link);
    (link.parent?.children ?? roots).push(link);
    if (recorded.state !== 'pending' && !recorded.unhandled) continue;
    for (let above = link.parent; above && !above.open; above = above.parent) above.open = true;
  }
  return roots;
}

function countsOf(entries: Recorded[]): PromiseCounts {
  const counts = { all: entries.length, pending: 0, fulfilled: 0, rejected: 0, unhandled: 0 };
  for (const { state, unhandled } of entries) {
    counts[state]++;
    if (unhandled) counts.unhandled++;
  }
  return counts;
}

/** A search looks in the label, in a value that is not an object, and in an error's message. */
function filterFor({ search, state }: PromiseFilters): ((link: Link) => boolean) | undefined {
  const matches = nameMatcher(search);
  if (!matches && state === 'all') return undefined;
  return ({ recorded }) => {
    const inState = state === 'unhandled' ? recorded.unhandled : state === 'all' || recorded.state === state;
    if (!inState || !matches) return inState;
    const result = deref(recorded.result) ?? '';
    const text = isObject(result) ? stringProperty(result, 'message') : previewPrimitive(result).text;
    return matches(`${recorded.label ?? ''} ${clip(text ?? '')}`);
  };
}

export function promiseChains(subscription: Subscription): Reader<RowsQuery & PromiseFilters, PromiseRows> {
  const { app, values } = subscription;
  const recording = followRecording(subscription, promiseRecorder);
  let roots: Link[] = [];
  let lastSeen = '';
  // A chain that has shown open stays so when it settles, or its rows would go from under the pointer.
  const opened = new WeakSet<Recorded>();
  const rows = treeWindow<Link>({
    roots: () => roots,
    children: ({ children }) => children,
    key: ({ recorded }) => recorded.key,
    startsOpen({ open, recorded }) {
      if (open) opened.add(recorded);
      return opened.has(recorded);
    },
  });
  // Nothing tells when a rejection is taken over, or when a promise settles after Stop.
  subscription.poll(500);

  function describe({ recorded }: Link): Omit<PromiseRow, keyof RowBase> {
    const { label, state, unhandled, result } = recorded;
    const { parent, madeAt, settledAt } = recorded.traced;
    return {
      label,
      chained: parent !== undefined,
      state,
      unhandled,
      result: state === 'pending' ? undefined : values.preview(result),
      took: settledAt === undefined ? undefined : settledAt - madeAt,
    };
  }

  return async (query, signal) => {
    const entries = recording.entries();
    for (const entry of entries) if (refresh(entry)) recording.changed(entry);
    const counts = countsOf(entries);
    const seen = JSON.stringify([counts, entries.at(-1)?.key]);
    if (seen !== lastSeen) {
      roots = chainsOf(entries);
      rows.invalidate();
    }
    lastSeen = seen;
    const filter = { id: `${query.state} ${query.search}`, matches: filterFor(query) };
    const supported = promisePrototypeOf(app) !== undefined;
    return { ...(await rows.read(query, filter, describe, signal)), counts, supported };
  };
}
