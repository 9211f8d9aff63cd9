import type { App } from '../../app.ts';
import { catchFault } from '../../faults.ts';
import { after, around, before, type Stop, stopAll } from '../../patch.ts';
import { prototypeChain, ownDescriptor, objectProperty } from '../../reflect.ts';
import { htmlbarsRenderer, nodeOfMorph } from '../classic/render-nodes.ts';
import { nearestNode, nodeOfView, viewPrototype } from '../classic/view-hierarchy.ts';
import { emberExport } from '../ember-modules.ts';
import type { RenderReader } from '../node.ts';
import { lookingInside, type Naming, type RenderPass, Trace } from './trace.ts';

function bracket(
  target: object,
  method: string,
  enter: (self: object, args: unknown[]) => void,
  exit: () => void,
): Stop {
  return around(target, method, (proceed, self, args) => {
    catchFault(() => enter(self as object, args));
    try {
      return proceed();
    } finally {
      catchFault(exit);
    }
  });
}

/** Ember 1.13 to 2.9: a manager renders each component and outlet, inside one call of the renderer. */
export function traceRenderNodes(app: App, reader: RenderReader, see: (pass: RenderPass) => void): Stop {
  const trace = new Trace();
  const renderer = htmlbarsRenderer(app);
  const stops: Stop[] = [];
  let depth = 0;
  const begin = (): void => {
    if (depth++ === 0) trace.begin();
  };
  const end = (): void => {
    if (--depth > 0) return;
    // HTMLBars goes straight to what changed, so any node above it may have no frame.
    const pass = trace.end({
      nodeOf: lookingInside(
        nodeOfMorph,
        () => reader.roots(),
        () => true,
      ),
    });
    if (pass) see(pass);
  };
  for (const method of renderer ? ['renderTopLevelView', 'revalidateTopLevelView'] : []) {
    stops.push(bracket(renderer as object, method, begin, end));
  }
  for (const kind of ['component', 'view']) {
    const managers = objectProperty(
      emberExport(app, `ember-htmlbars/node-managers/${kind}-node-manager`),
      'prototype',
    );
    for (const method of managers ? ['render', 'rerender'] : []) {
      const enter = (self: object): void =>
        trace.enter(objectProperty(self, 'renderNode'), method === 'render');
      stops.push(bracket(managers as object, method, enter, () => trace.exit()));
    }
  }
  return stopAll(stops);
}

/** Ember 1.0 to 1.12 render view by view, so the views of one task make a pass. */
export function traceViews(app: App, see: (pass: RenderPass) => void): Stop {
  const trace = new Trace();
  const naming: Naming = {
    // An `{{#if}}` that renders by itself is the work of the view whose template holds it.
    nodeOf: ({ handle }, parent) => handle && (parent ? nodeOfView(app, handle) : nearestNode(app, handle)),
  };
  let lastExit = 0;
  let stopped = false;

  function end(): void {
    const pass = trace.end(naming, lastExit);
    if (pass && !stopped) see(pass);
  }

  function enter(view: unknown): void {
    if (!trace.active) {
      trace.begin();
      queueMicrotask(() => catchFault(end));
    }
    trace.enter(
      view as object,
      !(view as { isVirtual?: boolean }).isVirtual || 'renderedName' in (view as object),
    );
  }

  function exit(): void {
    trace.exit();
    lastExit = performance.now();
  }

  // From Ember 1.8 a renderer goes through the views. Before, each one rendered its children.
  const renderer = objectProperty(emberExport(app, 'ember-views/system/renderer'), 'prototype');
  const views = prototypeChain(viewPrototype(app) ?? {}).find((link) =>
    ownDescriptor(link, 'renderToBuffer'),
  );
  const stops = renderer
    ? [
        before(renderer, 'willCreateElement', (_self, [view]) => enter(view)),
        after(renderer, 'didCreateElement', exit),
      ]
    : [bracket(views ?? {}, 'renderToBuffer', enter, exit)];
  return stopAll([...stops, () => (stopped = true)]);
}
