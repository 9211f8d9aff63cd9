// A helper's instance is in a closure. Glimmer also registers it for destruction with its block, where it can be found.
import type { App } from '../app.ts';
import { spyOnWeakMaps } from '../objects/meta.ts';
import { baseDescriptor, dataProperty, hasMethod, isObject } from '../reflect.ts';
import type { Reference } from '../render/glimmer/references.ts';
import type { Binding } from './binding.ts';
import { type Candidate, describeHelper, type HelperInstance, symbolProperty } from './helper-details.ts';
import { isConstantTag, type Tag, tagsWithin } from './tags.ts';

const metaStores = new WeakMap<App, WeakMap<object, unknown> | undefined>();

/** Glimmer keeps the children of a destroyable in a private WeakMap, which Ember's `isDestroying` reads. */
function metaStoreOf(app: App): WeakMap<object, unknown> | undefined {
  if (!metaStores.has(app)) {
    const dummy = {};
    metaStores.set(app, undefined);
    spyOnWeakMaps(
      () => baseDescriptor(app.application, 'isDestroying')?.get?.call(dummy),
      (map, key) => key === dummy && metaStores.set(app, map),
    );
  }
  return metaStores.get(app);
}

function metaOf(app: App, destroyable: object): unknown {
  // From Ember 7 Glimmer's own objects hold their meta themselves.
  return metaStoreOf(app)?.get(destroyable) ?? symbolProperty(destroyable, /DESTROYABLE_META/i);
}

function destroyablesOf(app: App, parent: object): object[] {
  return [dataProperty(metaOf(app, parent), 'children')].flat().filter(isObject);
}

function isReference(object: object): object is Reference {
  return 'lastRevision' in object && 'compute' in object;
}

function candidatesIn(app: App, destroyable: object): Candidate[] {
  if (!isReference(destroyable)) {
    const tag = hasMethod(destroyable, 'compute') && symbolProperty(destroyable, /RECOMPUTE_TAG/);
    return isObject(tag) ? [{ instance: destroyable, tag }] : [];
  }
  const [reference, tag] = [destroyable, destroyable.tag ?? undefined];
  // A helper that is chosen at run time has a second reference in between.
  return destroyablesOf(app, reference).flatMap((child): Candidate[] =>
    isReference(child)
      ? candidatesIn(app, child).map((each) => ({ ...each, isDynamic: true }))
      : [{ instance: child, reference, tag }],
  );
}

/** Returns a function that lists the helpers behind a binding. It lists each instance only once. */
export function createHelperFinder(app: App): (binding: Binding) => HelperInstance[] {
  const candidatesByBlock = new Map<object, Candidate[]>();
  const listed = new Set<object>();

  function candidatesOfBlock(block: object | undefined): Candidate[] {
    if (!block) return [];
    const candidates =
      candidatesByBlock.get(block) ?? destroyablesOf(app, block).flatMap((each) => candidatesIn(app, each));
    candidatesByBlock.set(block, candidates);
    return candidates;
  }

  return (binding) => {
    const { site, reference, tag, template } = binding;
    const candidates = candidatesIn(app, reference);
    // A helper is created before the block that shows it. One in a `{{let}}` may be several blocks further out.
    for (let place: typeof site.context | undefined = site.context; place; place = place.outer) {
      candidates.push(...candidatesOfBlock(place.block));
      if (place.outer === template.invokedAt) break;
    }
    const tags = tag && candidates.length > 0 && !isConstantTag(tag) ? tagsWithin(tag) : new Set<Tag>();
    const fromArguments = new Set(
      binding.inputs
        .flatMap((read) => (read.path.root === 'argument' ? read.tags : []))
        .flatMap((each) => [...tagsWithin(each)]),
    );
    // A helper that only reads a property has that property's tag, so a plain read of the property is excluded.
    const mayUseHelpers = binding.direct?.path.root !== 'this';
    // Constants all have one tag, so only the value can tell which helper gave it.
    const isSameConstant = (own: Reference | undefined): boolean =>
      !!tag &&
      isConstantTag(tag) &&
      !binding.direct &&
      own?.tag === tag &&
      own['lastValue'] === reference['lastValue'];
    const isUsed = ({ reference: own, tag: ownTag }: Candidate): boolean =>
      !!ownTag &&
      !fromArguments.has(ownTag) &&
      (own === reference || isSameConstant(own) || (mayUseHelpers && tags.has(ownTag)));
    return candidates
      .filter((each) => isUsed(each) && !listed.has(each.instance) && listed.add(each.instance))
      .map((each) => describeHelper(binding, each));
  };
}
