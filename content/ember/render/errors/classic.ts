// Notices the renders that throw in Ember 1.0 to 2.9.
import type { App } from '../../app.ts';
import { around, stopAll } from '../../patch.ts';
import { objectProperty, prototypesDefining } from '../../reflect.ts';
import { htmlbarsRenderer } from '../classic/htmlbars.ts';
import { nearestNode, viewPrototype } from '../classic/view-hierarchy.ts';
import { parentViewOf } from '../classic/views.ts';
import { emberExport } from '../ember-modules.ts';
import type { RenderNode, RenderReader } from '../node.ts';
import { type FailureListener, type FailureWatch, observeThrow } from './failure.ts';

/** A method that renders, and how to get the view that one of its calls is about. */
type RenderMethod = [
  target: object | undefined,
  name: string,
  viewOf: (self: unknown, args: unknown[]) => unknown,
];

function htmlbarsMethods(app: App, renderer: object): RenderMethod[] {
  const managers = ['component', 'view'].map((kind) =>
    objectProperty(emberExport(app, `ember-htmlbars/node-managers/${kind}-node-manager`), 'prototype'),
  );
  return [
    [renderer, 'renderTopLevelView', () => undefined],
    [renderer, 'revalidateTopLevelView', () => undefined],
    ...managers.flatMap((manager) =>
      ['render', 'rerender'].map((name): RenderMethod => [
        manager,
        name,
        (self) => objectProperty(self, 'component'),
      ]),
    ),
  ];
}

/** From Ember 1.8 a renderer goes through the views. Before that, each view rendered its own children. */
function viewMethods(app: App): RenderMethod[] {
  const renderer = objectProperty(emberExport(app, 'ember-views/system/renderer'), 'prototype');
  if (renderer) return [[renderer, 'createElement', (_self, [view]) => view]];
  return [[prototypesDefining(viewPrototype(app), 'renderToBuffer')[0], 'renderToBuffer', (self) => self]];
}

function chainTo(nodes: RenderNode[], view: object): RenderNode[] {
  for (const node of nodes) {
    const rest = node.details().instance === view ? [] : chainTo(node.children(), view);
    if (rest.length > 0 || node.details().instance === view) return [node, ...rest];
  }
  return [];
}

function viewChain(app: App, view: object | undefined): RenderNode[] {
  const chain = new Set<RenderNode | undefined>();
  for (let each = view; each; each = parentViewOf(each)) chain.add(nearestNode(app, each));
  return [...chain].filter((node) => node !== undefined).toReversed();
}

export function watchClassicFailures(
  app: App,
  reader: RenderReader,
  listener: FailureListener,
): FailureWatch {
  const renderer = htmlbarsRenderer(app);
  let depth = 0;
  /** The innermost view whose call has thrown. */
  let failedView: object | undefined;

  function onExit(threw: boolean, view: unknown): void {
    failedView = threw ? (failedView ?? (view as object | undefined)) : undefined;
    if (--depth > 0) return;
    if (!threw) return listener.onSuccess();
    const failed = failedView;
    failedView = undefined;
    const chain = renderer ? (failed ? chainTo(reader.roots(), failed) : []) : viewChain(app, failed);
    // A component is created before its own call begins, so its parent stands in for one whose `init` throws.
    listener.onFailure({ kind: 'render', chain, isChainUncertain: true, isFatal: false });
  }

  const methods = renderer ? htmlbarsMethods(app, renderer) : viewMethods(app);
  const stop = stopAll(
    methods.map(([target = {}, name, viewOf]) =>
      around(target, name, (proceed, self, args) => {
        depth++;
        return observeThrow(proceed, (threw) => onExit(threw, threw ? viewOf(self, args) : undefined));
      }),
    ),
  );
  return { stop };
}
