import { readRenderTree } from '../../../../ember/render/index.ts';
import { type RenderNode, type LazyChildren, lazyChildrenOf } from '../../../../ember/render/node.ts';
import { mayHaveOutlet, overridesRenderTemplate } from '../../../../ember/render/outlets.ts';
import { partsOf } from '../../../../ember/router/route-parts.ts';
import type { Job } from '../../../runtime/slices.ts';
import type { Check } from '../check.ts';
import { routeLink } from '../links.ts';
import { needsRouter } from '../requirements.ts';

/** Finds the render node of a route's template. The search is breadth first, because an outlet is seldom deep. */
function* findRouteTemplate(nodes: LazyChildren, routeName: string): Job<RenderNode | undefined> {
  const parents: (RenderNode | undefined)[] = [undefined];
  for (const parent of parents) {
    for (const node of parent ? lazyChildrenOf(parent) : nodes) {
      if (node?.kind === 'outlet' && node.name === routeName) return node;
      if (!node || parents.push(node) % 32 === 0) yield;
    }
    yield;
  }
  return undefined;
}

export const missingOutlet: Check = {
  name: 'missing-outlet',
  title: 'Parent templates with no outlet',
  severity: 'error',
  dependsOn: ['activeRoute'],
  whyUnavailable: needsRouter,
  *find(context, previousFindings) {
    // A template does not change until a reload, so findings from routes that were active earlier still hold.
    yield* previousFindings;
    const { app, router } = context;
    const active = context.activeRoutes();
    const chain = active.flatMap(({ name }) => context.route(name) ?? []);
    if (!router || chain.length < active.length || active.some(({ route }) => overridesRenderTemplate(route)))
      return;
    const withTemplates = chain
      .map((node) => ({ node, ...partsOf(router, node) }))
      .filter(({ template, mount }) => template.state === 'defined' && !mount);
    let parentTemplate: RenderNode | undefined;
    for (const [depth, { node }] of withTemplates.length > 1 ? withTemplates.entries() : []) {
      const parent = withTemplates[depth - 1];
      const isLast = depth === withTemplates.length - 1;
      if (parentTemplate && isLast && mayHaveOutlet(parentTemplate)) return;
      const rendered = yield* findRouteTemplate(
        parentTemplate ? lazyChildrenOf(parentTemplate) : readRenderTree(app).roots(),
        node.name,
      );
      // The tree is read in slices, so the app may have changed its route in between.
      if (context.activeRoutes().at(-1)?.name !== active.at(-1)?.name) return;
      if (!rendered && parentTemplate && parent && !mayHaveOutlet(parentTemplate)) {
        yield {
          key: parent.node.name,
          what: `\`${node.name}\` renders nowhere: the template \`${parent.template.spelling}\` has no \`{{outlet}}\``,
          why: `A nested route renders into its parent's \`{{outlet}}\`. With none, the URL changes and the hooks of \`${node.name}\` run, but its template is not on the page.`,
          change: `Add \`{{outlet}}\` to \`${parent.template.spelling}\`. If its content is only for its own URL, move that to an index template.`,
          links: [routeLink(parent.node), routeLink(node)],
        };
      }
      if (!rendered) return;
      parentTemplate = rendered;
    }
  },
};
