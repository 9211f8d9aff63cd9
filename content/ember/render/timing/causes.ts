import { CollectionFinder, type Track } from '../../addons/collection-paths.ts';
import type { App } from '../../app.ts';
import { catchFault } from '../../faults.ts';
import { findTagStore } from '../../objects/tracked-reads.ts';
import { before, type Stop } from '../../patch.ts';
import { isObject } from '../../reflect.ts';
import { ComponentNode } from '../glimmer/nodes.ts';
import { revisionOf } from '../glimmer/references.ts';
import type { RenderNode } from '../node.ts';
import type { Cause, Frame } from './trace.ts';

interface Tag {
  revision: number;
  subtag: Tag | Tag[] | null;
}

type TagStore = WeakMap<object, Map<unknown, Tag>>;

const maxObjects = 10_000;
const maxCauses = 20;

/** Returns the tags under `root` that were dirtied directly after `revision`. */
function changedTags(root: Tag, revision: number, skipped: Set<unknown>): Set<Tag> {
  const changed = new Set<Tag>();
  const pending = [root];
  for (let tag = pending.pop(); tag && changed.size < maxCauses; tag = pending.pop()) {
    if (skipped.has(tag) || !(revisionOf(tag) > revision)) continue;
    skipped.add(tag);
    if (tag.revision > revision) changed.add(tag);
    if (Array.isArray(tag.subtag)) for (const each of tag.subtag) pending.push(each);
    else if (tag.subtag) pending.push(tag.subtag);
  }
  return changed;
}

/** Collects the tags of the nearest descendant nodes, whose changes are not causes of their parent's render. */
function descendantTags(
  frames: Frame[],
  hasNode: (frame: Frame) => boolean,
  tags: Set<unknown>,
): Set<unknown> {
  for (const frame of frames) {
    if (hasNode(frame)) tags.add(frame.tag);
    else descendantTags(frame.children, hasNode, tags);
  }
  return tags;
}

/**
 * Finds out which properties made a component render. A tag does not know its owner, so this records the
 * objects that Glimmer looks up in its tag store between renders, which includes every object that is written
 * to.
 */
export class CauseTracker {
  /** Without this, the tags of tracked collections stay unknown. */
  track: Track | undefined;
  private collections: CollectionFinder | undefined;
  private readonly store: TagStore | undefined;
  /** The objects are held weakly, because one may be destroyed without any render following. */
  private accessed: WeakRef<object>[] = [];
  private accessedSet = new WeakSet<object>();
  private accessedBeforePass: WeakRef<object>[] = [];
  private owners: Map<Tag, Cause> | undefined;
  private stopListening: Stop | undefined;

  constructor(private readonly app: App) {
    this.store = findTagStore(app.application) as TagStore | undefined;
  }

  listen(): void {
    if (!this.store) return;
    this.stopListening ??= before(this.store, 'get', (_store, [object]) => {
      if (!isObject(object) || this.accessedSet.has(object) || this.accessed.length >= maxObjects) return;
      this.accessedSet.add(object);
      this.accessed.push(new WeakRef(object));
    });
  }

  /** Stops listening during a render, because its reads cause nothing and should not be slowed down. */
  pause(): void {
    this.stopListening?.();
    this.stopListening = undefined;
    this.accessedBeforePass = this.accessed;
    this.accessed = [];
    this.accessedSet = new WeakSet();
    this.owners = undefined;
  }

  causesOf(frame: Frame, node: RenderNode, hasNode: (frame: Frame) => boolean): Cause[] | undefined {
    const { tag, revision } = frame;
    if (!tag || revision === undefined || !('subtag' in tag)) return undefined;
    const changed = changedTags(tag as Tag, revision, descendantTags(frame.children, hasNode, new Set()));
    if (changed.size === 0) return frame.children.length > 0 ? [] : undefined;
    const argumentTags = node instanceof ComponentNode ? node.argumentTags(tag) : [];
    const changesByArgument = argumentTags.map(
      ([name, root]) => [name, changedTags(root as Tag, revision, new Set())] as const,
    );
    return [...changed].map((each) => ({
      ...this.causeOf(each, node),
      argument: changesByArgument.find(([, tags]) => tags.has(each))?.[0],
    }));
  }

  /** Call this after the last `causesOf` of a pass, so that its nodes and collections are not kept alive. */
  endPass(): void {
    this.collections = undefined;
  }

  private causeOf(tag: Tag, node: RenderNode): Cause | undefined {
    const cause = this.ownerOf(tag);
    if (!this.track) return cause;
    this.collections ??= new CollectionFinder(this.app, this.track);
    const held = catchFault(() => this.collections?.find(node, tag, cause?.object?.deref()));
    return held ? { object: new WeakRef(held.object), path: held.path } : cause;
  }

  private ownerOf(tag: Tag): Cause | undefined {
    if (!this.owners) {
      this.owners = new Map();
      for (const object of this.accessedBeforePass) {
        const tags: unknown = this.store && WeakMap.prototype.get.call(this.store, object.deref() ?? this);
        if (!(tags instanceof Map)) continue;
        for (const [key, each] of tags as Map<unknown, Tag>) {
          this.owners.set(each, { object, key: typeof key === 'string' ? key : undefined });
        }
      }
    }
    return this.owners.get(tag);
  }
}
