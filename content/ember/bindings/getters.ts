// Keeps the values that templates got from getters.
import { descriptorOf, isObject } from '../reflect.ts';
import { peekReference, type Reference } from '../render/glimmer/references.ts';
import type { PeekResult } from '../subject.ts';
import { type Binding, renderedValueOf } from './binding.ts';
import type { Read, Step } from './reads.ts';
import { isCurrent } from './tags.ts';

/** Returns the value that a step gave in the last render, if that render is still current. */
export function renderedAt(binding: Binding, read: Read, step: Step): PeekResult {
  if (step.reference) return peekReference(step.reference);
  const { site, direct, tag, reference } = binding;
  const isWhole = direct === read && step === read.steps[read.path.keys.length - 1];
  // A condition keeps only whether it was met, and a class is merged with the element's other classes.
  const keepsValue = site.kind !== 'condition' && !(site.attribute && site.name === 'class');
  return isWhole && keepsValue && tag && (site.receiver || isCurrent(reference))
    ? renderedValueOf(binding)
    : undefined;
}

interface RenderedGetter {
  /** It is held weakly, because a service outlives the components that read it. */
  reference: WeakRef<Reference>;
  /** An attribute's reference does not keep its value. */
  attribute?: { value: unknown; revision: unknown };
}

const renderedGetters = new WeakMap<object, Map<string, RenderedGetter>>();

/** Remembers the getters that a binding has read, so that their own rows can show the rendered value. */
export function rememberGetters(binding: Binding): void {
  for (const read of binding.inputs) {
    for (const step of read.steps) {
      const { holder, key } = step;
      const descriptor = isObject(holder) ? descriptorOf(holder, key) : undefined;
      // A tracked property is an enumerable accessor with a setter, and its row has its value already.
      if (!isObject(holder) || !descriptor?.get || (descriptor.set && descriptor.enumerable)) continue;
      const reference = step.reference ?? binding.reference;
      const byKey = renderedGetters.get(holder) ?? new Map<string, RenderedGetter>();
      const isAttribute = !step.reference && !!binding.site.attribute;
      if (!isAttribute && byKey.get(key)?.reference.deref() === reference) continue;
      const rendered = (step.reference || binding.site.kind !== 'list') && renderedAt(binding, read, step);
      if (!rendered) continue;
      const attribute = isAttribute ? { ...rendered, revision: reference['lastRevision'] } : undefined;
      renderedGetters.set(holder, byKey.set(key, { reference: new WeakRef(reference), attribute }));
    }
  }
}

export function referenceOfGetter(holder: object, key: string): Reference | undefined {
  return renderedGetters.get(holder)?.get(key)?.reference.deref();
}

/** Returns the value that a template got from a getter, unless tracked state that it read has changed since. */
export function renderedValueOfGetter(holder: object, key: string): PeekResult {
  const reference = referenceOfGetter(holder, key);
  const { attribute } = renderedGetters.get(holder)?.get(key) ?? {};
  if (!reference || !attribute) return reference && peekReference(reference);
  return isCurrent(reference) && reference['lastRevision'] === attribute.revision ? attribute : undefined;
}
