import type { App } from '../../app.ts';
import { isObject, dataProperty, objectProperty, stringProperty } from '../../reflect.ts';
import type { Property } from '../../subject.ts';
import { classNameOf, modelOf, templateOf } from '../names.ts';
import {
  collectNodes,
  type Bounds,
  boundsBetween,
  type NodeDetails,
  type RenderNode,
  type LazyChildren,
  type TreePosition,
} from '../node.ts';
import { componentOf, controllerOf, type Invocation } from './invocation.ts';
import { type Group, type Opcode, readBounds } from './opcodes.ts';
import {
  argumentOf,
  type NamedReferences,
  peekReference,
  type Reference,
  referencesIn,
  tagOfReference,
} from './references.ts';
import type { DebugNode } from './renderers.ts';
import { routeRenderOf } from './route-render.ts';

export type ReadChildren = (parent: RenderNode) => LazyChildren;

/** Before Ember 3.23 a Glimmer component's `args` looks like any other object, so each is recorded here. */
export const legacyArgsProxies = new WeakMap<object, NamedReferences>();

function argumentsOf(references: NamedReferences, prefix = ''): Property[] {
  return references.map(([name, reference]) =>
    argumentOf(/^\d/.test(name) ? name : prefix + name, reference),
  );
}

/** What a node needs of the walker that found it. */
interface Walker {
  childrenOf(node: ComponentNode | OutletNode): LazyChildren;
  nodeOfGroup(group: Group): RenderNode | null;
}

abstract class GroupNode {
  position: TreePosition | undefined;

  constructor(
    protected readonly app: App,
    readonly name: string,
    readonly invocation: Invocation,
    readonly walker: Walker,
    readonly group: Group,
  ) {}

  children(this: ComponentNode | OutletNode): RenderNode[] {
    return collectNodes(this.lazyChildren());
  }

  lazyChildren(this: ComponentNode | OutletNode): LazyChildren {
    return this.walker.childrenOf(this);
  }

  bounds(): Bounds | undefined {
    return readBounds(this.invocation.bounds);
  }

  revision(): number | undefined {
    return this.invocation.guard?.lastRevision;
  }
}

export class ComponentNode extends GroupNode implements RenderNode {
  readonly kind = 'component';

  references(): NamedReferences {
    const { debug, state } = this.invocation;
    return referencesIn(debug?.args ?? dataProperty(state, 'args'));
  }

  /** Returns the tag of each argument that has been read. `sampleTag` can be any tag. */
  argumentTags(sampleTag: object): [name: string, tag: object][] {
    return this.references().flatMap(([name, reference]) => {
      const tag = tagOfReference(reference, sampleTag);
      return tag ? [[name, tag] as [string, object]] : [];
    });
  }

  details(): NodeDetails {
    const instance = componentOf(this.invocation);
    const references = this.references();
    const proxy = objectProperty(this.invocation.state, 'namedArgsProxy');
    if (proxy) legacyArgsProxies.set(proxy, references);
    const prefix = this.name.startsWith('{{') ? '' : '@';
    if (!instance || !objectProperty(instance, 'attrs'))
      return { instance, arguments: argumentsOf(references, prefix) };
    // A classic component has each argument as a property, so the value is known even if the reference caches none.
    const classic = references.map(([name, reference]) =>
      /^\d/.test(name)
        ? argumentOf(name, reference)
        : argumentOf(prefix + name, reference, () => this.app.objects.peek(instance, name)),
    );
    return { instance, arguments: classic };
  }
}

export class OutletNode extends GroupNode implements RenderNode {
  readonly kind = 'outlet';
  /** From Ember 6.3 an outlet only wraps the route's template, which is this second invocation. */
  inner?: Invocation;

  details(): NodeDetails {
    const { app, invocation, inner } = this;
    const render = routeRenderOf(app, invocation, inner);
    const controller = render?.controller ?? controllerOf(invocation);
    const controllerModel = modelOf(app, controller);
    const isComponent = !!inner && !objectProperty(inner.state, 'self');
    const instance = isComponent ? componentOf(inner) : undefined;
    const routeModel = render && 'model' in render ? { value: render.model } : undefined;
    const template = render?.template ?? app.container.instance(`template:${this.name}`);
    return {
      instance,
      arguments: routeModel ? [{ name: '@model', kind: 'argument', peek: () => routeModel }] : [],
      template:
        render || !objectProperty(invocation.state, 'engine')
          ? templateOf(app, template, render?.templateName ?? this.name)
          : undefined,
      outlet: render && (render.outlet ?? 'main'),
      controller,
      // A template that is a component sees only `@model`. Any other template also sees its controller's `model`.
      model:
        routeModel && (isComponent || controllerModel?.value === undefined || controllerModel.value === null)
          ? routeModel
          : controllerModel,
      context: { value: isComponent ? instance : controller },
    };
  }
}

export class EngineNode implements RenderNode {
  readonly kind = 'engine';

  constructor(
    readonly name: string,
    private readonly engine: object,
    private readonly application: OutletNode,
  ) {}

  children(): RenderNode[] {
    return [this.application];
  }

  bounds(): Bounds | undefined {
    return this.application.bounds();
  }

  details(): NodeDetails {
    return { instance: this.engine, arguments: [] };
  }
}

export class InElementNode implements RenderNode {
  readonly kind = 'in-element';
  readonly name = '{{in-element}}';

  constructor(
    private readonly destination: Reference,
    private readonly readChildren: ReadChildren,
  ) {}

  children(): RenderNode[] {
    return collectNodes(this.lazyChildren());
  }

  lazyChildren(): LazyChildren {
    return this.readChildren(this);
  }

  bounds(): Bounds | undefined {
    const element = peekReference(this.destination)?.value;
    return boundsBetween(element, element);
  }

  details(): NodeDetails {
    return { arguments: [argumentOf('destination', this.destination)] };
  }
}

export class ModifierNode implements RenderNode {
  readonly kind = 'modifier';
  readonly name: string;
  private readonly state: unknown;

  constructor(
    app: App,
    opcode: Opcode,
    private readonly debug: DebugNode | undefined,
  ) {
    // From Ember 3.25 the opcode holds the definition beside the state.
    const definition = objectProperty(opcode.modifier, 'definition');
    const state = (this.state = opcode.manager ? opcode.modifier : dataProperty(opcode.modifier, 'state'));
    const actionName = dataProperty(state, 'actionId') === undefined ? undefined : 'action';
    const onName = isObject(state) && ('eventName' in state || 'listener' in state) ? 'on' : undefined;
    const name = stringProperty(definition, 'resolvedName') ?? actionName ?? onName ?? debug?.name;
    const instance = objectProperty(state, 'modifier');
    const className =
      instance && Reflect.getPrototypeOf(instance) !== Object.prototype
        ? classNameOf(app, instance)
        : undefined;
    this.name = `{{${name || className || 'modifier'}}}`;
  }

  children(): RenderNode[] {
    return [];
  }

  bounds(): Bounds | undefined {
    const element = dataProperty(this.state, 'element');
    return boundsBetween(element, element);
  }

  details(): NodeDetails {
    const { state, debug } = this;
    const instance = [debug?.instance, dataProperty(state, 'modifier')].find(isObject);
    const action = { named: dataProperty(state, 'namedArgs'), positional: dataProperty(state, 'positional') };
    const captured = debug?.args ?? dataProperty(state, 'args') ?? (action.named ? action : undefined);
    return { instance, arguments: argumentsOf(referencesIn(captured)) };
  }
}
