import { catchFault, tryRead } from '../../../ember/faults.ts';
import { type NodeDetails, labelOf, type RenderNode } from '../../../ember/render/node.ts';
import { constantProperty, type Property, type Section, sectionOf, Subject } from '../../../ember/subject.ts';
import type { Scope } from '../../runtime/scope.ts';
import { sourceSection } from '../files/source-section.ts';
import { reasonSections } from '../performance/reasons.ts';
import { nodeErrorOf } from '../render-errors/view-tree.ts';
import { templateSection } from './template-section.ts';

/** A subject may outlive the feed that created it, so the cache keeps the app's scope for subjects to use. */
const createSubjectCache = (scope: Scope): { scope: Scope; byNode: WeakMap<RenderNode, ViewSubject> } => ({
  scope,
  byNode: new WeakMap(),
});

function templateProperties(node: RenderNode, details: NodeDetails): Property[] {
  const { template, outlet, controller, model, context } = details;
  const properties: Property[] = [];
  if (node.kind === 'outlet') properties.push(constantProperty('route', node.name));
  if (outlet) properties.push(constantProperty('outlet', outlet));
  if (template) properties.push(constantProperty('template', template.name));
  if (controller) properties.push(constantProperty('controller', controller));
  if (controller || model) properties.push({ name: 'model', kind: 'stored', peek: () => model });
  if (context)
    properties.push(
      constantProperty('context', context.value, 'what the template reads its properties from'),
    );
  return properties;
}

/** Shows a node in the inspector: what its template was given, its instance or controller, and its bindings. */
export class ViewSubject extends Subject {
  readonly type = 'instance';

  constructor(
    private readonly scope: Scope,
    readonly node: RenderNode,
  ) {
    super();
  }

  label(): string {
    return labelOf(this.node);
  }

  sections(): Section[] {
    const details = this.node.details();
    const object = details.instance ?? details.controller;
    const isOutlet = this.node.kind === 'outlet';
    const properties = templateProperties(this.node, details);
    const leading = isOutlet ? [] : properties;
    const template =
      catchFault(() => templateSection(this.scope, this.node, leading)) ?? sectionOf('Template', leading);
    const ownSections = [
      ...reasonSections(this.scope, this.node),
      sectionOf('Outlet', isOutlet ? properties : []),
      sectionOf('Arguments', details.arguments),
    ];
    const objectSections = object ? this.scope.app.objects.sections(object) : [];
    const source = sourceSection(this.scope, this.node, (node) => subjectOf(this.scope, node));
    // A template can have hundreds of bindings, which would push the object's own properties out of sight.
    return [
      ...ownSections.filter((section) => section.size > 0),
      ...objectSections.filter(({ folded }) => !folded),
      ...(source.size > 0 ? [source] : []),
      ...(template.size > 0 || template.note ? [template] : []),
      ...objectSections.filter(({ folded }) => folded),
    ];
  }

  override existing(): object | undefined {
    const { instance, controller } = this.node.details();
    return instance ?? controller;
  }

  override summary(): string | undefined {
    const error = nodeErrorOf(this.scope, this.node);
    if (error) return error;
    if (this.node.kind !== 'component' || this.node.details().instance) return undefined;
    return 'This component is only a template, so it has no instance.';
  }

  /** A template-only component has no instance, so it is represented by an object whose getters read its arguments. */
  target(): unknown {
    const { instance, controller, arguments: nodeArguments } = this.node.details();
    const object = this.node.kind === 'outlet' ? (controller ?? instance) : instance;
    if (object) return object;
    const args = {};
    for (const argument of nodeArguments) {
      const get = (): unknown => (argument.peek() ?? { value: argument.evaluate?.() }).value;
      Object.defineProperty(args, argument.name.replace(/^@/, ''), { get, enumerable: true });
    }
    return { args };
  }
}

export function subjectOf({ shared }: Scope, node: RenderNode): ViewSubject {
  const { scope, byNode } = shared(createSubjectCache);
  const subject = byNode.get(node) ?? new ViewSubject(scope, node);
  byNode.set(node, subject);
  return subject;
}

function isViewSubject(object: object): object is ViewSubject {
  return Subject.is(object) && object instanceof ViewSubject;
}

/** Returns `undefined` once the node has left the page and was garbage-collected. */
export function findNode({ values }: Scope, id: number | undefined): RenderNode | undefined {
  const subject = id === undefined ? undefined : tryRead(() => values.objectOf(id));
  return subject && isViewSubject(subject) ? subject.node : undefined;
}

/** Like `findNode`, but throws an error for the user to read. */
export function requireNode({ values }: Scope, id: number): RenderNode {
  const subject = values.objectOf(id);
  if (isViewSubject(subject)) return subject.node;
  throw new Error('This is not a row of the View Tree.');
}
