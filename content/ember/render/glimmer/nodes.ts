import type { App } from '../../app.ts';
import { isObject, dataProperty, objectProperty, stringProperty } from '../../reflect.ts';
import type { Property } from '../../subject.ts';
import { classNameOf, modelOf, templateOf } from '../names.ts';
import { allOf, type Bounds, boundsBetween, type Details, type RenderNode, type Trickle } from '../node.ts';
import { componentOf, controllerOf, type Invocation, routeRenderOf } from './invocation.ts';
import { type Opcode, readBounds } from './opcodes.ts';
import {
  argumentOf,
  type NamedReferences,
  peekReference,
  type Reference,
  referencesIn,
  tagOfReference,
} from './references.ts';
import type { DebugNode } from './renderers.ts';

export type ReadChildren = (parent: RenderNode) => Trickle;

/** The `args` of a Glimmer component before Ember 3.23, which nothing tells from other objects. */
export const earlyArguments = new WeakMap<object, NamedReferences>();

function argumentsOf(references: NamedReferences, prefix = ''): Property[] {
  return references.map(([name, reference]) =>
    argumentOf(/^\d/.test(name) ? name : prefix + name, reference),
  );
}

abstract class GroupNode {
  constructor(
    protected readonly app: App,
    readonly name: string,
    readonly invocation: Invocation,
    private readonly readChildren: ReadChildren,
  ) {}

  children(this: GroupNode & RenderNode): RenderNode[] {
    return allOf(this.readChildren(this));
  }

  trickle(this: GroupNode & RenderNode): Trickle {
    return this.readChildren(this);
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

  /** The tag of each argument that has been read. */
  argumentTags(like: object): [name: string, tag: object][] {
    return this.references().flatMap(([name, reference]) => {
      const tag = tagOfReference(reference, like);
      return tag ? [[name, tag] as [string, object]] : [];
    });
  }

  details(): Details {
    const instance = componentOf(this.invocation);
    const references = this.references();
    const proxy = objectProperty(this.invocation.state, 'namedArgsProxy');
    if (proxy) earlyArguments.set(proxy, references);
    const prefix = this.name.startsWith('{{') ? '' : '@';
    if (!instance || !objectProperty(instance, 'attrs'))
      return { instance, arguments: argumentsOf(references, prefix) };
    // A classic component holds the value of each argument, also where the reference keeps none.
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
  /** The route's template, where the outlet only wraps it. */
  inner?: Invocation;

  details(): Details {
    const { app, invocation, inner } = this;
    const render = routeRenderOf(invocation);
    const controller = render?.controller ?? controllerOf(invocation);
    const held = modelOf(app, controller);
    const isComponent = !!inner && !objectProperty(inner.state, 'self');
    const instance = isComponent ? componentOf(inner) : undefined;
    const given = render && 'model' in render ? { value: render.model } : undefined;
    const template = render?.template ?? app.container.instance(`template:${this.name}`);
    return {
      instance,
      arguments: given ? [{ name: '@model', kind: 'argument', peek: () => given }] : [],
      template:
        render || !objectProperty(invocation.state, 'engine')
          ? templateOf(app, template, this.name)
          : undefined,
      outlet: render && (render.outlet ?? 'main'),
      controller,
      // A template that is a component has only `@model`. Any other also has its controller's.
      model: given && (isComponent || held?.value === undefined || held.value === null) ? given : held,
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

  details(): Details {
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
    return allOf(this.trickle());
  }

  trickle(): Trickle {
    return this.readChildren(this);
  }

  bounds(): Bounds | undefined {
    const element = peekReference(this.destination)?.value;
    return boundsBetween(element, element);
  }

  details(): Details {
    return { arguments: [argumentOf('destination', this.destination)] };
  }
}

export class ModifierNode implements RenderNode {
  readonly kind = 'modifier';
  readonly name: string;
  private readonly state: unknown;

  /** From Ember 3.25 the opcode holds the definition beside the state. */
  constructor(
    app: App,
    opcode: Opcode,
    private readonly debug: DebugNode | undefined,
  ) {
    const definition = objectProperty(opcode.modifier, 'definition');
    const state = (this.state = opcode.manager ? opcode.modifier : dataProperty(opcode.modifier, 'state'));
    const builtIn = dataProperty(state, 'actionId') === undefined ? undefined : 'action';
    const listens = isObject(state) && ('eventName' in state || 'listener' in state) ? 'on' : undefined;
    const name = stringProperty(definition, 'resolvedName') ?? builtIn ?? listens ?? debug?.name;
    const instance = objectProperty(state, 'modifier');
    const className =
      instance && Reflect.getPrototypeOf(instance) !== Object.prototype
        ? classNameOf(app, instance)
        : undefined;
    this.name = `{{${name ?? className ?? 'modifier'}}}`;
  }

  children(): RenderNode[] {
    return [];
  }

  bounds(): Bounds | undefined {
    const element = dataProperty(this.state, 'element');
    return boundsBetween(element, element);
  }

  details(): Details {
    const { state, debug } = this;
    const instance = [debug?.instance, dataProperty(state, 'modifier')].find(isObject);
    const action = { named: dataProperty(state, 'namedArgs'), positional: dataProperty(state, 'positional') };
    const captured = debug?.args ?? dataProperty(state, 'args') ?? (action.named ? action : undefined);
    return { instance, arguments: argumentsOf(referencesIn(captured)) };
  }
}
