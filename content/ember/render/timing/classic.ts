import type { App } from '../../app.ts';
import { catchFault } from '../../faults.ts';
import { after, around, before, type Stop, stopAll } from '../../patch.ts';
import { prototypeChain, ownDescriptor, objectProperty } from '../../reflect.ts';
import { htmlbarsRenderer, nodeOfMorph } from '../classic/htmlbars.ts';
import { nearestNode, nodeOfView, viewPrototype } from '../classic/view-hierarchy.ts';
import { emberExport } from '../ember-modules.ts';
import type { RenderReader } from '../node.ts';
import { createNodeLookup, type FrameResolver, type RenderPass, Trace } from './trace.ts';

/** Calls `enter` before a method and `exit` after it, even if the method throws. */
function beforeAndAfter(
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

/**
 * From Ember 1.13 to 2.9, a pass is one call of the renderer, in which a node manager renders each component
 * and outlet.
 */
export function traceHtmlbars(app: App, reader: RenderReader, onPass: (pass: RenderPass) => void): Stop {
  const trace = new Trace();
  const renderer = htmlbarsRenderer(app);
  const stops: Stop[] = [];
  let depth = 0;
  const begin = (): void => {
    if (depth++ === 0) trace.begin();
  };
  const end = (): void => {
    if (--depth > 0) return;
    // HTMLBars goes straight to what changed, so any ancestor of that may have no frame.
    const pass = trace.end({
      nodeOf: createNodeLookup(
        nodeOfMorph,
        () => reader.roots(),
        () => true,
      ),
    });
    if (pass) onPass(pass);
  };
  for (const method of renderer ? ['renderTopLevelView', 'revalidateTopLevelView'] : []) {
    stops.push(beforeAndAfter(renderer as object, method, begin, end));
  }
  for (const kind of ['component', 'view']) {
    const managerPrototype = objectProperty(
      emberExport(app, `ember-htmlbars/node-managers/${kind}-node-manager`),
      'prototype',
    );
    for (const method of managerPrototype ? ['render', 'rerender'] : []) {
      const enter = (self: object): void =>
        trace.enter(objectProperty(self, 'renderNode'), method === 'render');
      stops.push(beforeAndAfter(managerPrototype as object, method, enter, () => trace.exit()));
    }
  }
  return stopAll(stops);
}

/** Ember 1.0 to 1.12 have no render pass, so all the views that render in one task count as one. */
export function traceViews(app: App, onPass: (pass: RenderPass) => void): Stop {
  const trace = new Trace();
  const resolver: FrameResolver = {
    // An `{{#if}}` that renders by itself counts towards the view whose template contains it.
    nodeOf: ({ handle }, parent) => handle && (parent ? nodeOfView(app, handle) : nearestNode(app, handle)),
  };
  let lastExitTime = 0;
  let isStopped = false;

  function end(): void {
    const pass = trace.end(resolver, lastExitTime);
    if (pass && !isStopped) onPass(pass);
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
    lastExitTime = performance.now();
  }

  // From Ember 1.8 a renderer goes through the views. Before that, each view rendered its own children.
  const renderer = objectProperty(emberExport(app, 'ember-views/system/renderer'), 'prototype');
  const bufferPrototype = prototypeChain(viewPrototype(app) ?? {}).find((link) =>
    ownDescriptor(link, 'renderToBuffer'),
  );
  const stops = renderer
    ? [
        before(renderer, 'willCreateElement', (_self, [view]) => enter(view)),
        after(renderer, 'didCreateElement', exit),
      ]
    : [beforeAndAfter(bufferPrototype ?? {}, 'renderToBuffer', enter, exit)];
  return stopAll([...stops, () => (isStopped = true)]);
}
