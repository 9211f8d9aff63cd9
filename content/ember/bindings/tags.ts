// A tag stands for one piece of state, or combines the tags that a computation read, in the order of reading.
import type { App } from '../app.ts';
import { findTagStore, type TagStore } from '../objects/tracked-reads.ts';
import { isObject } from '../reflect.ts';
import { type Reference, revisionOf } from '../render/glimmer/references.ts';

export interface Tag {
  subtag?: Tag | Tag[] | null;
}

const constantTagType = 3;
const typeKeys = new WeakMap<object, PropertyKey | undefined>();

export function isConstantTag(tag: Tag): boolean {
  const prototype = Reflect.getPrototypeOf(tag) ?? tag;
  if (!typeKeys.has(prototype))
    typeKeys.set(
      prototype,
      Reflect.ownKeys(tag).find((key) => String(key).includes('TAG_TYPE')),
    );
  const key = typeKeys.get(prototype);
  return key !== undefined && Reflect.get(tag, key) === constantTagType;
}

/** Whether the reference's cached value is the one that a render would use now. */
export function isCurrent({ tag, lastRevision }: Reference): boolean {
  return !!tag && typeof lastRevision === 'number' && revisionOf(tag) <= lastRevision;
}

const stores = new WeakMap<App, TagStore | undefined>();

/** Returns the tag of each key that a template or a getter has read from an object. */
export function tagsOf(app: App, object: unknown): Map<unknown, Tag> | undefined {
  if (!stores.has(app)) stores.set(app, findTagStore(app.application));
  const store = stores.get(app);
  // Performance may have wrapped the store's own `get`, and must not count our reads.
  const tags: unknown = store && isObject(object) && WeakMap.prototype.get.call(store, object);
  return tags instanceof Map ? (tags as Map<unknown, Tag>) : undefined;
}

/** A getter that reads a long list can have a tag for each item, so only this many of its parts are visited. */
const maxParts = 24;
const maxTags = 300;

/** The first parts are a computation's arguments, and the last is the property that it ended on. */
export function partsOf({ subtag }: Tag): Tag[] {
  if (!Array.isArray(subtag)) return [];
  return subtag.length > maxParts ? [...subtag.slice(0, maxParts - 4), ...subtag.slice(-4)] : subtag;
}

/** Returns a tag and those that it combines, nearest first. */
export function tagsWithin(root: Tag): Set<Tag> {
  const tags = new Set([root]);
  for (const tag of tags) {
    if (tags.size > maxTags) break;
    for (const part of partsOf(tag)) tags.add(part);
  }
  return tags;
}
