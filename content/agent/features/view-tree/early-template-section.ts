// The rows of the Template section before Ember 3.23, where a binding keeps only its path and its value.
import type { App } from '../../../ember/app.ts';
import { peekKey } from '../../../ember/bindings/cause.ts';
import type { EarlyBinding } from '../../../ember/bindings/early/early-binding.ts';
import { earlyBindingsOf } from '../../../ember/bindings/early/readers.ts';
import { untrackedValueOf } from '../../../ember/bindings/untracked-state.ts';
import { isObject } from '../../../ember/reflect.ts';
import type { RenderNode } from '../../../ember/render/node.ts';
import type { PeekResult, Property } from '../../../ember/subject.ts';
import type { Scope } from '../../runtime/scope.ts';

export const earlyNote =
  'Before Ember 3.23 only the plain paths in text and attributes are listed, without their dependencies.';

/** Returns the value of the plain field that a binding shows, if that was assigned without Ember's `set`. */
function newerValueOf(app: App, { root, keys, value, isText }: EarlyBinding): PeekResult {
  let holder = root;
  for (const key of keys.slice(0, -1)) holder = peekKey(app, holder, key)?.value;
  const now = untrackedValueOf(app, holder, keys.at(-1) ?? '');
  if (!now || isObject(now.value) || isObject(value)) return undefined;
  const shown = isText ? String((now.value as string | number | undefined) ?? '') : now.value;
  return Object.is(shown, value) ? undefined : now;
}

export function earlyProperties(
  { app, values }: Scope,
  node: RenderNode,
  keyOf: (updater: object) => string,
): Property[] {
  const { instance, controller, context } = node.details();
  const selves = new Set([instance, controller, context?.value]);
  return earlyBindingsOf(node).map((binding) => {
    const { updater, root, keys, value, attribute, bounds } = binding;
    const element = attribute ? bounds?.first : bounds?.first.parentElement;
    const place = element instanceof Element ? ` ${attribute ? 'of' : 'in'} <${element.localName}>` : '';
    const newer = newerValueOf(app, binding);
    const preview = newer && values.preview(newer.value);
    const now = preview?.type === 'string' ? `"${preview.text}"` : preview?.text;
    const isOwn = !isObject(root) || selves.has(root);
    return {
      key: keyOf(updater),
      // The name of a block parameter is not kept.
      name: [isObject(root) && isOwn ? 'this' : '…', ...keys].join('.'),
      kind: 'stored',
      peek: () => ({ value }),
      readOnly: 'is what the template last rendered. Edit the property that it comes from',
      note: `${attribute ?? 'text'}${place}`,
      problem: newer && `stale: now ${now}, assigned without set`,
      bounds: () => bounds,
      links: isOwn ? undefined : () => [{ label: app.objects.nameOf(root), object: root }],
    };
  });
}
