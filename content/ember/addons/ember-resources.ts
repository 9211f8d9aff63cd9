import { isProxy } from '../objects/proxies.ts';
import { descriptorOf, hasMethod, isObject } from '../reflect.ts';
import { sectionOf } from '../subject.ts';
import { type AddonReader, pathProperty } from './addon.ts';
import { evaluateResource, isResourceProxy, peekResource } from './resource-proxies.ts';

export const resourceView: AddonReader = (app, proxy) => {
  if (!isProxy(proxy) || !isResourceProxy(proxy)) return undefined;
  const peeked = peekResource(proxy);
  const evaluate = (): unknown => app.run(() => evaluateResource(proxy));
  return {
    label: () => (peeked ? 'Resource' : 'Resource (...)'),
    summary: () => (peeked ? undefined : 'This resource runs when it is next read.'),
    sections: () =>
      isObject(peeked?.value)
        ? []
        : [sectionOf('Resource', [{ name: 'value', kind: 'getter', peek: () => peeked, evaluate }])],
    // The Proxy passes every read on to the resource's value.
    properties: isObject(peeked?.value) ? { of: peeked.value, folded: false } : undefined,
  };
};

/** A `cell`, or the read-only one that `use(this, …)` returns. Both refuse to be rendered with a `toHTML` of their own. */
export const cellView: AddonReader = (app, cell) => {
  const isWritable = hasMethod(cell, 'toggle') && hasMethod(cell, 'update') && hasMethod(cell, 'set');
  if (!(isWritable || hasMethod(cell, 'toHTML')) || !descriptorOf(cell, 'current')?.get) return undefined;
  const write = (value: unknown): void => app.objects.set(cell, 'current', value);
  return {
    label: () => (isWritable ? 'Cell' : 'Resource'),
    previewKeys: () => ['current'],
    sections: () => [
      sectionOf('Value', [{ ...pathProperty(app, cell, 'current'), ...(isWritable && { write }) }]),
    ],
    properties: { of: cell, folded: true },
  };
};
