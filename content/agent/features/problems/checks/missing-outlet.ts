import { readRenderTree } from '../../../../ember/render/index.ts';
import { type RenderNode, type Trickle, trickleOf } from '../../../../ember/render/node.ts';
import { mayHaveOutlet, rendersByHand } from '../../../../ember/render/outlets.ts';
import { partsOf } from '../../../../ember/router/route-parts.ts';
import type { Job } from '../../../runtime/slices.ts';
import type { Check } from '../check.ts';
import { routeLink } from '../links.ts';

/** The nearest template of one of these routes. Breadth first, since an outlet is seldom deep. */
function* templateAmong(nodes: Trickle, names: string[]): Job<RenderNode | undefined> {
  const parents: (RenderNode | undefined)[] = [undefined];
  for (const parent of parents) {
    for (const node of parent ? trickleOf(parent) : nodes) {
      if (node?.kind === 'outlet' && names.includes(node.name)) return node;
      if (!node || parents.push(node) % 32 === 0) yield;
    }
    yield;
  }
  return undefined;
}

export const missingOutlet: Check = {
  name: 'missing-outlet',
  severity: 'error',
  reads: ['route'],
  *find(scene, earlier) {
    // A template does not change until a reload, so what was seen on an earlier route still holds.
    yield* earlier;
    const { app, router } = scene;
    const active = scene.active();
    const chain = active.flatMap(({ name }) => scene.route(name) ?? []);
    if (!router || chain.length < active.length || active.some(({ route }) => rendersByHand(route))) return;
    const shown = chain
      .map((node) => ({ node, ...partsOf(router, node) }))
      .filter(({ template, mount }) => template.state === 'defined' && !mount);
    let above: RenderNode | undefined;
    for (const [depth, { node }] of shown.length > 1 ? shown.entries() : []) {
      const parent = shown[depth - 1];
      const isLast = depth === shown.length - 1;
      if (above && isLast && mayHaveOutlet(above)) return;
      const rendered = yield* templateAmong(above ? trickleOf(above) : readRenderTree(app).roots(), [
        node.name,
      ]);
      // The app may have moved on while the tree was read.
      if (scene.active().at(-1)?.name !== active.at(-1)?.name) return;
      if (!rendered && above && parent && !mayHaveOutlet(above)) {
        yield {
          key: parent.node.name,
          what: `\`${node.name}\` renders nowhere: the template \`${parent.template.spelling}\` has no \`{{outlet}}\``,
          why: `A nested route renders into its parent's \`{{outlet}}\`. With none, the URL changes and the hooks of \`${node.name}\` run, but its template is not on the page.`,
          change: `Add \`{{outlet}}\` to \`${parent.template.spelling}\`. If its content is only for its own URL, move that to an index template.`,
          links: [routeLink(parent.node), routeLink(node)],
        };
      }
      if (!rendered) return;
      above = rendered;
    }
  },
};
