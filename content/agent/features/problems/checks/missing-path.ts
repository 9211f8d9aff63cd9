import { bindingsLimitation } from '../../../../ember/bindings/index.ts';
import type { LikelyCause, MissingPath } from '../../../../ember/bindings/missing-paths.ts';
import { labelOf } from '../../../../ember/render/node.ts';
import { subjectOf } from '../../view-tree/view-subject.ts';
import { scanOf } from '../binding-scan.ts';
import type { Check } from '../check.ts';
import { objectLink } from '../links.ts';

/** Returns how the summary ends, and what to change. */
function adviceOf(
  { text, key, path }: MissingPath,
  { kind, meant }: LikelyCause,
): [hint: string, change: string] {
  const readInstead = `Read \`${meant}\` in place of \`${text}\`.`;
  switch (kind) {
    case 'spelling':
      return [
        path.root === 'argument' && text === path.head ? `it is passed \`${meant}\`` : `\`${meant}\` does`,
        `Correct the spelling of \`${text}\` or of \`${meant}\`, so that they agree.`,
      ];
    case 'argument':
      return [`it has the argument \`${meant}\``, readInstead];
    case 'property':
      return [`it has the property \`${meant}\``, `Read \`${meant}\`, or pass \`${text}\`.`];
    case 'model':
      return [`the model has \`${key}\``, readInstead];
    case 'controller':
      return [`the controller has \`${key}\``, readInstead];
    case 'route':
      return [
        `only \`${meant}\` has \`${key}\``,
        `A template cannot read its route. Define or inject \`${key}\` in the controller, or in the component that shows it.`,
      ];
    default:
      return [
        `\`${meant}\` is not injected there`,
        `Add \`@service ${key}\` to the class behind this template.`,
      ];
  }
}

function whyOf({ template, text, key, path, holder }: MissingPath): string {
  const silent = 'Ember reads that as `undefined` and gives no error, so the place stays blank.';
  if (path.root === 'argument' && !holder) return `Its caller passes no \`${text}\`. ${silent}`;
  if (!holder) return `This template has no class, and so no \`this\`. ${silent}`;
  const owner = holder === template.self && template.node.kind !== 'outlet' ? 'The component' : undefined;
  const name =
    holder === template.self ? template.app.objects.nameOf(holder) : text.slice(0, -key.length - 1);
  return `${owner ?? `\`${name}\``} has no \`${key}\`. ${silent}`;
}

export const missingPath: Check = {
  name: 'missing-path',
  title: 'Template paths that lead nowhere',
  severity: 'warning',
  dependsOn: ['page'],
  whyUnavailable: ({ app }) => bindingsLimitation(app),
  *find(context) {
    for (const { missing, cause } of (yield* scanOf(context)).missing) {
      const { template, text, key, holder } = missing;
      const { node, self } = template;
      const [hint, change] = adviceOf(missing, cause);
      const caller = !holder && cause.kind === 'spelling' ? template.invokedAt?.template.node : undefined;
      const state = holder || missing.path.root === 'this' ? 'does not exist' : 'is not passed';
      yield {
        key: `${node.name} ${text}`,
        what: `\`${labelOf(node)}\` reads \`${text}\`, which ${state}: ${hint}`,
        why: whyOf(missing),
        change,
        links: [
          objectLink(labelOf(node), subjectOf(context.scope, node)),
          caller && objectLink(labelOf(caller), subjectOf(context.scope, caller)),
          holder === self ? undefined : objectLink(text.slice(0, -key.length - 1), holder),
        ],
      };
    }
  },
};
