// Says what a binding is and where it is, in the template's words.
import { stringProperty } from '../reflect.ts';
import type { Binding } from './binding.ts';
import { pathText } from './expression.ts';
import { boundsOfSite, itemsOf } from './sites.ts';

/**
 * Several expressions may fit a site equally well, such as two calls of a helper with constant arguments. If they
 * are all in one block, and there are as many sites, then the sites are in the same order as the expressions.
 */
export function settleTies(bindings: Binding[]): void {
  const unsettled = new Set(bindings.filter(({ usages, site }) => usages.length > 1 && !site.name));
  for (const { usages, site } of unsettled) {
    const peers = [...unsettled].filter(
      (other) =>
        other.site.context.outer === site.context.outer &&
        other.usages.length === usages.length &&
        other.usages.every((usage, index) => usage === usages[index]),
    );
    const isOneBlock = usages.every(({ block }) => block === usages[0]?.block);
    for (const [index, peer] of peers.entries()) {
      unsettled.delete(peer);
      if (isOneBlock && peers.length === usages.length) peer.usages = usages.slice(index, index + 1);
    }
  }
}

/** Returns the expression as it was written. Whatever cannot be known of it shows as `…`. */
export function expressionOf({ usages, inputs, direct, reference }: Binding): string {
  const texts = new Set(usages.map(({ text }) => text));
  if (texts.size === 1) return usages[0]?.text ?? '';
  if (direct) return pathText(direct.path);
  const callees = new Set(
    usages.map(({ expression }) => expression.type === 'call' && expression.callee.head),
  );
  const [callee] = callees.size === 1 ? callees : [];
  const helper = /^\(result of a `(?!unknown)([\w-]+)` helper\)$/.exec(
    stringProperty(reference, 'debugLabel') ?? '',
  );
  const name = callee || helper?.[1];
  const paths = [...new Set(inputs.map(({ path }) => pathText(path)))];
  return `(${(name ? [name, ...paths, '…'] : ['…', ...paths]).join(' ')})`;
}

/** Returns a phrase such as `text in <p>`, `href of <a>` or `@title of <Card>`. */
export function placeOf({ site }: Binding): string {
  const { kind, name, attribute, receiver, reference } = site;
  if (attribute) return `${name} of <${attribute.element.localName}>`;
  if (receiver) return `@${name} of ${receiver.node.name}`;
  if (kind === 'condition') return `condition, ${reference['lastValue'] ? 'met' : 'not met'}`;
  if (kind === 'list') return `list of ${itemsOf(site).length}`;
  const parent = boundsOfSite(site)?.first.parentElement;
  return parent ? `text in <${parent.localName}>` : 'text';
}

/** Returns the position, from 1, of the innermost list item around a binding that its own template made. */
export function itemNumberOf({ site, template }: Binding): number | undefined {
  let place: typeof site.context | undefined = site.context;
  while (place && place !== template.invokedAt && place.itemIndex === undefined) place = place.outer;
  return place && place !== template.invokedAt ? (place.itemIndex ?? 0) + 1 : undefined;
}
