import { clip } from '../../../../extension/protocol/limits.ts';
import type { RowBase } from '../../../../extension/protocol/rows.ts';
import { type Frame, isLibrary } from '../../../../extension/protocol/stacks.ts';
import {
  type FrameRow,
  type watchContract,
  watchLimits,
  type WatchRow,
  type WriteRow,
} from '../../../../extension/protocol/watch.ts';
import type { Endpoints } from '../../runtime/endpoints.ts';
import { treeWindow } from '../../runtime/tree-window.ts';
import type { Values } from '../../runtime/values.ts';
import { errorWithStack, framesOf, stackText } from '../stacks/frames.ts';
import { type LoggedWrite, type Watch, watchesOf } from './watches.ts';

type Node = { key: string } & ({ watch: Watch } | { write: LoggedWrite } | { frame: Frame });
type Content<Row> = Omit<Row, keyof RowBase>;

interface ParsedStack {
  frames: Frame[];
  error: Error;
}

/** The entry also keeps the error alive for its handle. */
const parsedStacks = new WeakMap<LoggedWrite, ParsedStack>();

function parsedStackOf(write: LoggedWrite): ParsedStack | undefined {
  const { stack } = write;
  if (stack !== undefined && !parsedStacks.has(write)) {
    const error = errorWithStack('Write', typeof stack === 'string' ? stack : stackText(stack));
    parsedStacks.set(write, { error, frames: framesOf(error) });
  }
  return parsedStacks.get(write);
}

/** The layout asks each closed row for its first child. This one spares it from parsing every stack. */
const unparsedFrame: Frame = { name: '', url: '', line: 0, column: 0 };

function childrenOf(node: Node, isOpen: (key: string) => boolean): Node[] {
  if ('watch' in node)
    return node.watch.newestFirst().map((write) => ({ key: `${node.key} ${write.id}`, write }));
  if (!('write' in node) || node.write.stack === undefined) return [];
  const frames = isOpen(node.key) ? (parsedStackOf(node.write)?.frames ?? []) : [unparsedFrame];
  return frames.map((frame, index) => ({ key: `${node.key} ${index}`, frame }));
}

function describe(values: Values, node: Node): Content<WatchRow> | Content<WriteRow> | Content<FrameRow> {
  if ('frame' in node) return { kind: 'frame', frame: node.frame };
  if ('watch' in node) {
    const { id, name, owner, count, pausesOnNext, watchable } = node.watch;
    const isDerived = watchable.isDerived ?? false;
    return {
      kind: 'watch',
      id,
      name: clip(name),
      owner: values.preview(owner),
      count,
      pausesOnNext,
      isDerived,
    };
  }
  const { previous, next, time } = node.write;
  const parsed = parsedStackOf(node.write);
  const stack = parsed && {
    frames: parsed.frames.filter(({ url }) => !isLibrary(url)).slice(0, watchLimits.framesInRow),
    error: values.preview(parsed.error),
  };
  return { kind: 'write', previous, next, time, stack };
}

export const watchRows: Endpoints<typeof watchContract>['watch.rows'] = (subscription) => {
  const watches = watchesOf(subscription);
  let openKeys = new Set<string>();
  const window = treeWindow<Node>({
    roots: () => watches.list.map((watch) => ({ key: String(watch.id), watch })),
    children: (node) => childrenOf(node, (key) => openKeys.has(key)),
    key: ({ key }) => key,
    startsOpen: (node) => 'watch' in node,
  });
  subscription.onClose(watches.onChange(subscription.markDirty));
  return (query, signal) => {
    // Stacks open one at a time, because a whole branch could have 50,000 frames.
    const toggled = query.toggled.map(([key, open]): [string, boolean] => [key, open]);
    openKeys = new Set(toggled.map(([key]) => key));
    window.invalidate();
    return window.read(
      { range: query.range, toggled },
      { id: '' },
      (node) => describe(subscription.values, node),
      signal,
    );
  };
};
