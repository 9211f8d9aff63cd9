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
import { pollWhileActive } from '../../runtime/activity.ts';
import type { Reader, Subscription } from '../../runtime/scope.ts';
import { previewPrimitive } from '../../runtime/preview.ts';
import { deref } from '../../runtime/recording/weak-snapshot.ts';
import { followRecording } from '../../runtime/recording/recording.ts';
import { treeWindow } from '../../runtime/tree-window.ts';
import { promiseRecorder, type PromiseEntry, refreshEntry } from './recorder.ts';

interface ChainNode {
  entry: PromiseEntry;
  parent: ChainNode | undefined;
  children: ChainNode[];
  /** Whether a descendant is pending or unhandled. */
  startsOpen: boolean;
}

/** Builds the trees. A promise whose parent was dropped, or created before the recording, starts a chain. */
function chainsOf(entries: PromiseEntry[]): ChainNode[] {
  const nodesById = new Map<number | undefined, ChainNode>();
  const roots: ChainNode[] = [];
  for (const entry of entries) {
    const { id, parentId } = entry.trace;
    const node: ChainNode = { entry, parent: nodesById.get(parentId), children: [], startsOpen: false };
    nodesById.set(id, node);
    (node.parent?.children ?? roots).push(node);
    if (entry.state !== 'pending' && !entry.unhandled) continue;
    for (let ancestor = node.parent; ancestor && !ancestor.startsOpen; ancestor = ancestor.parent)
      ancestor.startsOpen = true;
  }
  return roots;
}

function countsOf(entries: PromiseEntry[]): PromiseCounts {
  const counts = { all: entries.length, pending: 0, fulfilled: 0, rejected: 0, unhandled: 0 };
  for (const { state, unhandled } of entries) {
    counts[state]++;
    if (unhandled) counts.unhandled++;
  }
  return counts;
}

/** A search matches the label, a primitive value, or an error's message. */
function filterFor({ search, state }: PromiseFilters): ((node: ChainNode) => boolean) | undefined {
  const matches = nameMatcher(search);
  if (!matches && state === 'all') return undefined;
  return ({ entry }) => {
    const inState = state === 'unhandled' ? entry.unhandled : state === 'all' || entry.state === state;
    if (!inState || !matches) return inState;
    const result = deref(entry.result) ?? '';
    const text = isObject(result) ? stringProperty(result, 'message') : previewPrimitive(result).text;
    return matches(`${entry.label ?? ''} ${clip(text ?? '')}`);
  };
}

export function promiseChains(subscription: Subscription): Reader<RowsQuery & PromiseFilters, PromiseRows> {
  const { app, values } = subscription;
  const recording = followRecording(subscription, promiseRecorder);
  let roots: ChainNode[] = [];
  let lastSignature = '';
  // An open chain stays open when it settles, so that its rows do not disappear from under the pointer.
  const opened = new WeakSet<PromiseEntry>();
  const rows = treeWindow<ChainNode>({
    roots: () => roots,
    children: ({ children }) => children,
    key: ({ entry }) => entry.key,
    startsOpen({ startsOpen, entry }) {
      if (startsOpen) opened.add(entry);
      return opened.has(entry);
    },
  });
  // Polling catches a rejection that gets a handler, and a promise that settles after "Stop". Neither marks the feed dirty.
  pollWhileActive(subscription, 500);

  function describe({ entry }: ChainNode): Omit<PromiseRow, keyof RowBase> {
    const { label, state, unhandled, result } = entry;
    const { parentId, createdAt, settledAt } = entry.trace;
    return {
      label,
      chained: parentId !== undefined,
      state,
      unhandled,
      result: state === 'pending' ? undefined : values.preview(result),
      durationMs: settledAt === undefined ? undefined : settledAt - createdAt,
    };
  }

  return async (query, signal) => {
    const entries = recording.entries();
    for (const entry of entries) if (refreshEntry(entry)) recording.changed(entry);
    const counts = countsOf(entries);
    const signature = JSON.stringify([counts, entries.at(-1)?.key]);
    if (signature !== lastSignature) {
      roots = chainsOf(entries);
      rows.invalidate();
    }
    lastSignature = signature;
    const filter = { id: `${query.state} ${query.search}`, matches: filterFor(query) };
    const supported = promisePrototypeOf(app) !== undefined;
    return { ...(await rows.read(query, filter, describe, signal)), counts, supported };
  };
}
