import { onlyDescendantChanged } from '../../../../extension/protocol/performance.ts';
import { isCollectionStorage } from '../../../ember/addons/collection-paths.ts';
import { addonViewOf } from '../../../ember/addons/index.ts';
import type { App } from '../../../ember/app.ts';
import type { RenderNode } from '../../../ember/render/node.ts';
import type { RenderSpan } from '../../../ember/render/timing/trace.ts';
import { constantProperty, type Property, type Section, sectionOf } from '../../../ember/subject.ts';
import type { Scope } from '../../runtime/scope.ts';

/** A cause with its object dereferenced. An object that was garbage-collected counts as unknown. */
interface ResolvedCause {
  object: object | undefined;
  key?: string;
  path?: string;
  argument?: string;
}

type Reason = Pick<RenderSpan, 'node' | 'isFirstRender' | 'causes'>;

/** Shared state: the last recorded render of each node. A new recording starts a new map. */
export const lastRenders = (): { byNode: WeakMap<RenderNode, Reason & { pass: number }> } => ({
  byNode: new WeakMap(),
});

/** An addon's label, such as `Task save`, survives minification. The state in its brackets is left out. */
function nameOf(app: App, object: object): string {
  return (
    addonViewOf(app, object)
      ?.label()
      .replace(/ ?\(.*\)$/, '') ?? app.objects.nameOf(object)
  );
}

/** Names a cause as `session.userName`, or as `this.count` for a property of the component itself. */
function causeName(app: App, node: RenderNode, { object, key, path, argument }: ResolvedCause): string {
  if (path) return path;
  if (!object) return argument ? `@${argument}` : 'unknown';
  if (isCollectionStorage(object)) return 'a tracked collection';
  const isOwn = object === node.details().context?.value || object === node.details().instance;
  const owner = isOwn
    ? 'this'
    : Array.isArray(object)
      ? 'array'
      : nameOf(app, object).replace(/^service:/, '');
  return key ? `${owner}.${key}` : owner;
}

function fallbackText(reason: Reason): string {
  if (reason.isFirstRender) return 'first render';
  return reason.causes?.length === 0 ? onlyDescendantChanged : 'unknown';
}

/** One change often dirties several tags. Those with a known owner are preferred to those known only by argument. */
function namedCauses(app: App, { node, causes = [] }: Reason): Map<string, ResolvedCause> {
  const all = causes.map((cause) => ({ ...cause, object: cause.object?.deref() }));
  const withOwner = all.filter(({ object }) => object);
  const useful = withOwner.length > 0 ? withOwner : all.filter(({ argument }) => argument);
  return new Map(useful.map((cause) => [causeName(app, node, cause), cause]));
}

export function reasonText(app: App, reason: Reason): string {
  const names = reason.causes?.length ? [...namedCauses(app, reason).keys()] : [];
  return names.length > 0 ? `${names.join(', ')} changed` : fallbackText(reason);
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
  const properties = changed.length > 0 ? changed : [constantProperty('reason', fallbackText(reason))];
  return [sectionOf('Why it rendered', [...properties, constantProperty('render pass', reason.pass)])];
}
