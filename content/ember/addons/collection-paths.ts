// A tracked collection's tags are private and know no owner. So to name the collection that caused a render, this
// searches what the component can reach, and asks each collection for its tags.
import type { App } from '../app.ts';
import { fieldNamesOf } from '../objects/field-names.ts';
import { hidesValues } from '../objects/proxies.ts';
import { dataProperty, isObject } from '../reflect.ts';
import type { RenderNode } from '../render/node.ts';
import { type CollectionKind, internalsOf, trackedCollectionOf } from './tracked-collections.ts';

/** Runs a read in a tracking frame of its own, and returns the tag that it depends on. */
export type Track = (read: () => unknown) => object | undefined;

type Held = [path: string, value: unknown];

export interface HeldCollection {
  /** Such as `this.filters`, `@items` or `cart.lines`. */
  path: string;
  object: object;
}

const maxDepth = 3;
const maxMembers = 100;
/** The search runs inside a recorded render pass, so a pass with thousands of components gives up early. */
const maxReadsPerPass = 20_000;

/** Recognises the storage behind a collection of tracked-built-ins up to Ember 6.7, which holds only `null`. */
export function isCollectionStorage(object: object): boolean {
  return (
    dataProperty(object, '_lastValue') === null && typeof dataProperty(object, '_isEqual') === 'function'
  );
}

/** Finds the collections behind the changed tags of one render pass. */
export class CollectionFinder {
  #readsLeft = maxReadsPerPass;
  #inServices: HeldCollection[] | undefined;
  readonly #byNode = new Map<RenderNode, HeldCollection[]>();
  readonly #tags = new Map<object, { whole: object | undefined; byKey: Set<unknown> }>();

  constructor(
    private readonly app: App,
    private readonly track: Track,
  ) {}

  /** `owner` is the object that the tag belongs to, if Ember knows it. */
  find(node: RenderNode, tag: object, owner: object | undefined): HeldCollection | undefined {
    if (owner && !isCollectionStorage(owner) && !trackedCollectionOf(owner)) return undefined;
    const candidates = [...this.#reachableFrom(node), ...this.#heldByServices()];
    const revision = Number(dataProperty(tag, 'revision'));
    return (
      candidates.find(({ object }) => {
        const { whole, byKey } = this.#tagsOf(object);
        return object === owner || whole === tag || byKey.has(owner ?? tag);
      }) ??
      // Deleting a key forgets its tag, but changes the tag of the whole collection with the very next revision.
      candidates.find(({ object }) => dataProperty(this.#tagsOf(object).whole, 'revision') === revision + 1)
    );
  }

  #tagsOf(collection: object): { whole: object | undefined; byKey: Set<unknown> } {
    let tags = this.#tags.get(collection);
    if (tags) return tags;
    const kind = trackedCollectionOf(collection)?.kind as CollectionKind;
    const keyTags = internalsOf(collection, kind)?.keyTags;
    const whole = this.track(() =>
      kind === 'Object'
        ? Reflect.ownKeys(collection)
        : Reflect.get(collection, kind === 'Array' ? 'length' : 'size'),
    );
    tags = { whole, byKey: new Set(keyTags instanceof Map ? keyTags.values() : []) };
    this.#tags.set(collection, tags);
    return tags;
  }

  #reachableFrom(node: RenderNode): HeldCollection[] {
    let found = this.#byNode.get(node);
    if (found || this.#readsLeft <= 0) return found ?? [];
    const { instance, controller, model, arguments: args } = node.details();
    found = this.#search([
      ['this', controller ?? instance],
      ['@model', model?.value],
      ...args.map((each): Held => [each.name, each.peek()?.value]),
    ]);
    this.#byNode.set(node, found);
    return found;
  }

  #heldByServices(): HeldCollection[] {
    const services = (): Held[] =>
      this.app.container
        .instances()
        .filter(([name]) => /^service:(?!-|store$|router$)/.test(name))
        .map(([name, service]) => [name.slice('service:'.length), service]);
    return (this.#inServices ??= this.#search(services()));
  }

  /** The search goes level by level, so that each collection gets its shortest path. */
  #search(roots: Held[]): HeldCollection[] {
    const found: HeldCollection[] = [];
    const seen = new Set<object>([this.app.owner, this.app.container.raw]);
    for (let level = roots, depth = 0; level.length > 0; depth++) {
      const next: Held[] = [];
      for (const [path, object] of level) {
        if (!isObject(object) || typeof object === 'function' || seen.has(object)) continue;
        seen.add(object);
        if (trackedCollectionOf(object)) found.push({ path, object });
        if (depth < maxDepth && this.#readsLeft > 0) next.push(...this.#membersOf(path, object));
      }
      level = next;
    }
    return found;
  }

  #membersOf(path: string, object: object): Held[] {
    const { native, kind } = trackedCollectionOf(object) ?? {};
    const members: Held[] = [];
    if (native instanceof Map) {
      for (const [key, value] of native) {
        if (members.length >= maxMembers) break;
        const keyText = typeof key === 'string' ? JSON.stringify(key) : isObject(key) ? '…' : String(key);
        members.push([`${path}.get(${keyText})`, value]);
      }
    } else if (!native && (kind || !hidesValues(object))) {
      const length = Array.isArray(object)
        ? Math.min(Number(dataProperty(object, 'length')), maxMembers)
        : undefined;
      const keys =
        length === undefined ? fieldNamesOf(object).slice(0, maxMembers) : [...Array(length).keys()];
      for (const key of keys) {
        // These are Ember's own links, such as those to the owner and to the parent view.
        if (/^(?:__|(?:args|attrs|parentView|renderer|target|_target)$)/.test(String(key))) continue;
        const memberPath = typeof key === 'number' ? `${path}[${key}]` : `${path}.${key}`;
        members.push([memberPath, this.app.objects.peek(object, String(key))?.value]);
      }
    }
    this.#readsLeft -= members.length + 1;
    return members;
  }
}
