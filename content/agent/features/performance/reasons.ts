import type { App } from '../../../ember/app.ts';
import type { RenderNode } from '../../../ember/render/node.ts';
import type { RenderSpan } from '../../../ember/render/timing/trace.ts';
import { constantProperty, type Property, type Section, sectionOf } from '../../../ember/subject.ts';
import type { Scope } from '../../runtime/scope.ts';

/** A cause whose object has gone is as one that never had an owner. */
interface Cause {
  object: object | undefined;
  key?: string;
  argument?: string;
}

type Reason = Pick<RenderSpan, 'node' | 'first' | 'causes'>;

/** The last recorded render of each node. A new recording starts a new map. */
export const lastRenders = (): { byNode: WeakMap<RenderNode, Reason & { pass: number }> } => ({
  byNode: new WeakMap(),
});

/** `session.userName`, or `this.count` for the component's own. */
function causeName(app: App, node: RenderNode, { object, key, argument }: Cause): string {
  if (!object) return argument ? `@${argument}` : 'unknown';
  const isOwn = object === node.details().context?.value || object === node.details().instance;
  const owner = isOwn
    ? 'this'
    : Array.isArray(object)
      ? 'array'
      : app.objects.nameOf(object).replace(/^service:/, '');
  return key ? `${owner}.${key}` : owner;
}

function withoutCause({ first, causes }: Reason): string {
  if (first) return 'first render';
  return causes?.length === 0 ? 'only a descendant changed' : 'unknown';
}

/** One change often dirties several tags, of which only some have a name. */
function namedCauses(app: App, { node, causes = [] }: Reason): Map<string, Cause> {
  const all = causes.map((cause) => ({ ...cause, object: cause.object?.deref() }));
  const named = all.filter(({ object }) => object);
  const telling = named.length > 0 ? named : all.filter(({ argument }) => argument);
  return new Map(telling.map((cause) => [causeName(app, node, cause), cause]));
}

export function reasonText(app: App, reason: Reason): string {
  const names = reason.causes?.length ? [...namedCauses(app, reason).keys()] : [];
  return names.length > 0 ? `${names.join(', ')} changed` : withoutCause(reason);
}

export function reasonSections({ app, shared }: Scope, node: RenderNode): Section[] {
  const reason = shared(lastRenders).byNode.get(node);
  if (!reason) return [];
  const changed = [...namedCauses(app, reason)].map(([name, { object, key, argument }]): Property => ({
    name,
    kind: argument ? 'argument' : 'tracked',
    peek: () => {
      if (object) return key && key !== '[]' ? app.objects.peek(object, key) : { value: object };
      return node
        .details()
        .arguments.find((each) => each.name === name)
        ?.peek();
    },
    note: argument && object ? `changed, through @${argument}` : 'changed',
  }));
  const properties = changed.length > 0 ? changed : [constantProperty('reason', withoutCause(reason))];
  return [sectionOf('Why it rendered', [...properties, constantProperty('render pass', reason.pass)])];
}
