// A tag does not know its property, so the objects near a binding are searched for the tags that it depends on.
import { descriptorOf, hasMethod, isObject, ownKeysOf } from '../reflect.ts';
import { peekReference } from '../render/glimmer/references.ts';
import type { Binding } from './binding.ts';
import { pathText } from './expression.ts';
import { createHelperFinder } from './helper-instances.ts';
import { isConstantTag, partsOf, type Tag, tagsOf } from './tags.ts';

export interface Dependency {
  holder: object;
  key: string;
  /** A path that leads from the binding's template to the property, or from the service that has it. */
  path: string;
}

const maxTags = 200;
const maxObjects = 300;
const maxItems = 20;

/** A computed property's own tag has the tags of its dependent keys below it. */
function leafTags(root: Tag): Set<Tag> {
  const all = new Set([root]);
  for (const tag of all) {
    if (all.size > maxTags) break;
    const { subtag } = tag;
    for (const part of subtag && !Array.isArray(subtag) ? [subtag] : partsOf(tag)) all.add(part);
  }
  return new Set([...all].filter((tag) => !Array.isArray(tag.subtag) && !isConstantTag(tag)));
}

/** Returns the objects from which the search starts, each with its path. */
function nearestObjects(binding: Binding): Map<unknown, string> {
  const { template, inputs } = binding;
  const objects = new Map<unknown, string>([[template.self, 'this']]);
  const add = (object: unknown, path: string): unknown => objects.has(object) || objects.set(object, path);
  for (const { path, steps, headValue } of inputs) {
    add(headValue?.value, path.head);
    for (const [index, { holder }] of steps.entries()) add(holder, pathText(path, index));
  }
  for (const [name, reference] of template.arguments) add(peekReference(reference)?.value, `@${name}`);
  for (const { instance, name } of createHelperFinder(template.app)(binding)) add(instance, name);
  // An argument depends on the state of a component further out.
  for (let place = template.invokedAt; place && objects.size < maxItems * 2; place = place.outer)
    add(place.template.self, place.template.node.name);
  return objects;
}

function findOwners(binding: Binding, wanted: Set<Tag>): Dependency[] {
  const { app } = binding.template;
  const found: Dependency[] = [];
  const searched = new Set<unknown>();

  /** A template's read gives any key a tag, but only a setter or Ember's `set` ever dirties one. */
  function isState(holder: object, key: string): boolean {
    const descriptor = key === '[]' ? undefined : descriptorOf(holder, key);
    if (descriptor?.get) return !!descriptor.set && !app.objects.injectedBy(holder, key);
    return !!descriptor && hasMethod(holder, 'notifyPropertyChange') && !Array.isArray(holder);
  }

  function search(objects: Map<unknown, string>): void {
    for (const [holder, path] of objects) {
      if (wanted.size === 0 || searched.size > maxObjects) return;
      if (!isObject(holder) || searched.has(holder)) continue;
      searched.add(holder);
      const tags = [...(tagsOf(app, holder) ?? [])].slice(0, maxTags);
      for (const [key, tag] of tags)
        if (wanted.delete(tag) && typeof key === 'string' && isState(holder, key))
          found.push({ holder, key, path: `${path}.${key}` });
      const isArray = Array.isArray(holder);
      const ownKeys = isArray
        ? Array.from({ length: maxItems }, (_, index) => String(index))
        : ownKeysOf(holder);
      for (const key of new Set([...tags.map(([each]) => each), ...ownKeys.slice(0, maxItems)])) {
        // Ember Data's arrays define this key when its descriptor is read.
        if (key === '[]') continue;
        if (typeof key !== 'string' || key.startsWith('__') || key === 'args') continue;
        const value = app.objects.peek(holder, key)?.value;
        if (typeof value === 'object' && !(value instanceof Node) && !objects.has(value))
          objects.set(value, `${path}.${key}`);
      }
    }
  }

  const nearest = nearestObjects(binding);
  // A getter's read of a service leaves no tag that leads to it, so every service is tried.
  for (const [fullName, instance] of app.container.instances(/^(service:|router:main)/))
    if (tagsOf(app, instance) && !nearest.has(instance))
      nearest.set(instance, fullName.replace(/^service:/, ''));
  search(nearest);
  return found;
}

/** The last search for each reference. It holds nothing of the app's strongly. */
interface Search {
  tags: WeakSet<Tag>;
  tagCount: number;
  found: (Omit<Dependency, 'holder'> & { holder: WeakRef<object> })[];
}

const searches = new WeakMap<object, Search>();

/** Lists the state whose change would update a binding. It searches again only when the binding has other tags. */
export function dependenciesOf(binding: Binding): Dependency[] {
  const tags = [...(binding.tag ? leafTags(binding.tag) : [])];
  let search = searches.get(binding.reference);
  if (search?.tagCount !== tags.length || !tags.every((tag) => search?.tags.has(tag))) {
    const found = findOwners(binding, new Set(tags)).map((each) => ({
      ...each,
      holder: new WeakRef(each.holder),
    }));
    searches.set(binding.reference, (search = { tags: new WeakSet(tags), tagCount: tags.length, found }));
  }
  return search.found.flatMap((each) => {
    const holder = each.holder.deref();
    return holder ? { ...each, holder } : [];
  });
}
