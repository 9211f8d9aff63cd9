import { clip } from '../../../../../extension/protocol/limits.ts';
import { isSecretName, mask, maskUrlSecrets } from '../../../../../extension/protocol/secrets.ts';
import { countText, plural } from '../../../../../extension/text/plural.ts';
import { type Binding, renderedValueOf } from '../../../../ember/bindings/binding.ts';
import { expressionOf } from '../../../../ember/bindings/binding-text.ts';
import type { Cause } from '../../../../ember/bindings/cause.ts';
import { bindingsLimitation } from '../../../../ember/bindings/index.ts';
import { itemsOf } from '../../../../ember/bindings/sites.ts';
import type { StaleValue } from '../../../../ember/bindings/stale-values.ts';
import { untrackedSizeOf } from '../../../../ember/bindings/untracked-state.ts';
import { hasMethod, isObject } from '../../../../ember/reflect.ts';
import { labelOf } from '../../../../ember/render/node.ts';
import type { PeekResult } from '../../../../ember/subject.ts';
import { subjectOf } from '../../view-tree/view-subject.ts';
import { scanOf } from '../binding-scan.ts';
import type { Check, Finding } from '../check.ts';
import type { CheckContext } from '../check-context.ts';
import { objectLink } from '../links.ts';

const maxValueLength = 40;

const code = (text: string): string => `\`${text.replaceAll('`', "'")}\``;

/** Findings end up in reports, so a value is masked if a name suggests a secret. */
function valueText({ scope }: CheckContext, peeked: PeekResult, names: string): string {
  const { type, text } = scope.values.previewPeeked(peeked);
  const isSecret = isSecretName(names) && type !== 'boolean' && type !== 'undefined' && type !== 'null';
  const shown = isSecret ? mask : clip(maskUrlSecrets(text), maxValueLength);
  return code(type === 'string' ? `"${shown}"` : shown);
}

function whatOf(context: CheckContext, binding: Binding, { cause, now, itemCount }: StaleValue): string {
  const { site, template, direct } = binding;
  const expression = expressionOf(binding);
  const text = (peeked: PeekResult): string => valueText(context, peeked, `${expression} ${cause.path}`);
  const viewer = code(labelOf(template.node));
  const owner = cause.template.node === template.node ? '' : ` of ${code(labelOf(cause.template.node))}`;
  const source = `${code(cause.path)}${owner}`;
  if (site.kind === 'list') {
    const shown = itemsOf(site).length;
    const state =
      itemCount === undefined
        ? 'has changed'
        : itemCount === shown
          ? 'has other items, or another order'
          : `has ${countText(itemCount)}`;
    return `${viewer} shows ${plural(shown, 'item')}, but ${source} ${state}`;
  }
  const shows =
    site.kind === 'condition'
      ? `${viewer} still treats ${code(expression)} as ${String(site.reference['lastValue'])}`
      : `${viewer} shows ${text(renderedValueOf(binding))}${site.name ? ` in ${code(site.name)}` : ''}`;
  if (now && direct && !isObject(now.value)) {
    const isWhole =
      cause.kind === 'field' && !cause.getter && !!cause.after && Object.is(cause.after.value, now.value);
    const isRepeated = site.kind === 'condition' && (!isWhole || source === code(expression));
    return `${shows}, but ${isRepeated ? 'it' : isWhole ? source : code(expression)} is ${text(now)}`;
  }
  if (cause.kind !== 'field' || isObject(cause.after?.value))
    return `${shows}, but ${source} has changed since`;
  return `${shows}, but ${source} has since become ${text(cause.after)}`;
}

function explanationOf({
  kind,
  path,
  holder,
  key = '',
  getter,
  suspects = [],
  template,
}: Cause): Pick<Finding, 'why' | 'change'> {
  const through = getter ? `The getter ${code(getter)} reads ${code(path)}. ` : '';
  const unseen = 'so Ember did not see the write, and did not render again.';
  const holderPath = path.slice(0, -key.length - 1);
  if (kind === 'getter')
    return {
      why: `${code(path)} gives another value now. It reads state that is not tracked${suspects.length > 0 ? ` (${suspects.map(code).join(', ')})` : ''}, ${unseen}`,
      change: `Mark the state that ${code(key)} reads with \`@tracked\`.`,
    };
  // A field of a collection is its size, or one of its items.
  const collectionKind = kind === 'field' ? untrackedSizeOf(holder)?.kind : kind;
  const collection = kind === 'field' ? holderPath : path;
  if (collectionKind === 'array')
    return {
      why: `${through}The array ${code(collection)} was changed in place, as by \`push\` or \`sort\`. A plain array is not tracked, ${unseen}`,
      change: `Assign a new array to a tracked property, such as ${code(`[...${collection}, item]`)}, or use a \`TrackedArray\`.`,
    };
  if (collectionKind) {
    const [type, noun] = collectionKind === 'keys' ? ['Object', 'object'] : [collectionKind, collectionKind];
    return {
      why: `${through}The ${noun} ${code(collection)} was changed in place. A plain ${noun} is not tracked, ${unseen}`,
      change: `Assign a new ${noun} to a tracked property, or use a \`Tracked${type}\`.`,
    };
  }
  const prototype = Reflect.getPrototypeOf(holder);
  if (prototype === Object.prototype || prototype === null)
    return {
      why: `${through}${code(key)} is a field of the plain object ${code(holderPath)}. Tracking the property that holds an object does not track its fields, ${unseen}`,
      change: `Assign a new object, such as ${code(`{ ...${holderPath}, ${key} }`)}, or use a \`TrackedObject\` or a class with ${code(`@tracked ${key}`)}.`,
    };
  const className = holder === template.self ? labelOf(template.node) : template.app.objects.nameOf(holder);
  const orSet = hasMethod(holder, 'notifyPropertyChange') ? ', or write it with `set`' : '';
  return {
    why: `${through}${code(key)} is not tracked, ${unseen}`,
    change: `Declare it as ${code(`@tracked ${key}`)} in ${template.node.kind === 'outlet' && holder === template.self ? code(template.app.objects.nameOf(holder)) : code(className)}${orSet}.`,
  };
}

export const staleValue: Check = {
  name: 'stale-value',
  title: 'Values that changed without a render',
  severity: 'error',
  dependsOn: ['page'],
  whyUnavailable: ({ app }) => bindingsLimitation(app),
  *find(context) {
    const { stale } = yield* scanOf(context);
    // Many templates may show one field of a service. It is one mistake, and so gets one finding.
    const reported = new Map<object, Set<string | undefined>>();
    for (const { binding, value } of stale) {
      const { cause } = value;
      const key = untrackedSizeOf(cause.holder) ? undefined : cause.key;
      const keys = reported.get(cause.holder) ?? new Set();
      if (keys.has(key)) continue;
      reported.set(cause.holder, keys.add(key));
      const nodes = [...new Set([cause.template.node, binding.template.node])];
      yield {
        key: `${cause.template.node.name} ${cause.path}`,
        what: whatOf(context, binding, value),
        ...explanationOf(cause),
        links: [
          ...nodes.map((node) => objectLink(labelOf(node), subjectOf(context.scope, node))),
          cause.holder === cause.template.self
            ? undefined
            : objectLink(cause.key ? cause.path.slice(0, -cause.key.length - 1) : cause.path, cause.holder),
        ],
      };
    }
  },
};
