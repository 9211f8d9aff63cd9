// The inspector's Template section: a row for each value that a template reads.
import type { App } from '../../../ember/app.ts';
import { type Binding, renderedValueOf } from '../../../ember/bindings/binding.ts';
import { expressionOf, itemNumberOf, placeOf } from '../../../ember/bindings/binding-text.ts';
import { noteEvaluation } from '../../../ember/bindings/cause.ts';
import { dependenciesOf } from '../../../ember/bindings/dependencies.ts';
import { earlyBindingsOf } from '../../../ember/bindings/early/readers.ts';
import { untrackedFieldsOf } from '../../../ember/bindings/getter-changes.ts';
import { getterSourceOf } from '../../../ember/bindings/getter-source.ts';
import type { HelperInstance } from '../../../ember/bindings/helper-details.ts';
import { createHelperFinder } from '../../../ember/bindings/helper-instances.ts';
import { bindingsLimitation, bindingsOf, maxListedItems, pickSite } from '../../../ember/bindings/index.ts';
import { type MissingPath, missingPathsOf, unboundPathsOf } from '../../../ember/bindings/missing-paths.ts';
import type { RenderedTemplate } from '../../../ember/bindings/rendered-template.ts';
import { boundsOfSite, itemsOf, type Site } from '../../../ember/bindings/sites.ts';
import { staleValueOf } from '../../../ember/bindings/stale-values.ts';
import { isObject, messageOf } from '../../../ember/reflect.ts';
import type { RenderNode } from '../../../ember/render/node.ts';
import { type Property, type Section, sectionOf } from '../../../ember/subject.ts';
import type { Scope } from '../../runtime/scope.ts';
import type { Job } from '../../runtime/slices.ts';
import { isMisspelling } from '../problems/similar-names.ts';
import { earlyNote, earlyProperties } from './early-template-section.ts';
import { subjectOfHelper } from './helper-subject.ts';

const title = 'Template';
const updaterIds = new WeakMap<object, number>();
let lastUpdaterId = 0;

/** A template may read one path many times, so a row is identified by the object that updates its place. */
function keyOfUpdater(updater: object, name = ''): string {
  if (!updaterIds.has(updater)) updaterIds.set(updater, ++lastUpdaterId);
  return `${updaterIds.get(updater)} ${name}`;
}

const keyOf = ({ opcode, name }: Site): string => keyOfUpdater(opcode, name);

/** Returns the key of the row whose binding rendered a DOM node. */
export function* pickRow(app: App, node: RenderNode, target: Node): Job<string | undefined> {
  if (!bindingsLimitation(app)) {
    const site = yield* pickSite(app, node, target);
    return site && `${title}\n${keyOf(site)}`;
  }
  const binding = earlyBindingsOf(node).find(
    ({ attribute, bounds }) => !attribute && bounds?.first === target,
  );
  return binding && `${title}\n${keyOfUpdater(binding.updater)}`;
}

function staleText({ values }: Scope, binding: Binding): string | undefined {
  const stale = staleValueOf(binding);
  if (!stale) return undefined;
  const { cause, now, itemCount } = stale;
  const owner = cause.template.node === binding.template.node ? '' : ` of ${cause.template.node.name}`;
  const source = `${cause.path}${owner}`;
  if (!cause.isCertain && !now) return `may be stale: ${source} has changed`;
  const from = source === expressionOf(binding) ? '' : `, from ${source}`;
  if (itemCount !== undefined)
    return itemCount === itemsOf(binding.site).length
      ? `stale: other items${from}`
      : `stale: now ${itemCount}${from}`;
  if (!now || isObject(now.value)) return `stale: ${source} has changed`;
  const { type, text } = values.preview(now.value);
  return `stale: now ${type === 'string' ? `"${text}"` : text}${from}`;
}

function missingText(missing: MissingPath | undefined): string | undefined {
  const cause = missing?.likelyCause(isMisspelling);
  if (!missing || !cause) return undefined;
  if (cause.kind === 'route') return `not defined: only the route has ${missing.key}`;
  if (cause.kind === 'service') return `not defined: ${cause.meant} is not injected`;
  return `not defined: did you mean ${cause.meant}?`;
}

/** Runs the getter that a binding shows, so that its result is compared with what was rendered. */
function comparerOf(app: App, { direct, reference }: Binding): (() => void) | undefined {
  const step = direct?.steps[direct.path.keys.length - 1];
  const holder = step?.holder;
  if (!step || !isObject(holder) || !getterSourceOf(holder, step.key) || app.objects.peek(holder, step.key))
    return undefined;
  return () => {
    try {
      noteEvaluation(step.reference ?? reference, app.objects.get(holder, step.key));
    } catch (error) {
      throw new Error(`${step.key} threw: ${messageOf(error)}`, { cause: error });
    }
  };
}

function bindingProperty(scope: Scope, template: RenderedTemplate, binding: Binding): Property {
  const { site, direct } = binding;
  const [missing] = missingPathsOf(binding);
  const item = itemNumberOf(binding);
  const value = renderedValueOf(binding);
  const fields = direct?.steps.flatMap((step) => untrackedFieldsOf(binding.template, step)) ?? [];
  const notes = [
    placeOf(binding),
    item && `item ${item}`,
    binding.template !== template && `written in ${binding.template.node.name}`,
    !value && 'not read',
    missing && (missing.text === expressionOf(binding) ? 'not set' : `${missing.text} is not set`),
    fields.length > 0 && `reads untracked ${fields.join(', ')}`,
  ];
  return {
    key: keyOf(site),
    name: expressionOf(binding),
    kind: 'stored',
    peek: () => value,
    readOnly: 'is what the template last rendered. Edit the property that it comes from',
    note: notes.filter(Boolean).join(', '),
    problem: staleText(scope, binding) ?? missingText(missing),
    bounds: () => boundsOfSite(site),
    links: () =>
      dependenciesOf(binding).map(({ path, holder }) => ({
        label: path.replace(/^this\./, ''),
        object: holder,
      })),
    compare: comparerOf(scope.app, binding),
  };
}

function helperProperty(app: App, { site }: Binding, helper: HelperInstance, index: number): Property {
  return {
    key: `${keyOf(site)} helper ${index}`,
    name: helper.name,
    kind: 'stored',
    peek: () => ({ value: subjectOfHelper(app, helper) }),
    readOnly: 'is a helper',
    bounds: () => boundsOfSite(site),
  };
}

function unboundProperty(missing: MissingPath): Property {
  return {
    name: missing.text,
    kind: 'stored',
    peek: () => ({ value: undefined }),
    readOnly: 'is not defined',
    note: missing.path.root === 'argument' ? 'not passed' : 'this template has no class',
    problem: missingText(missing),
  };
}

/** `leading` are the rows that describe the template itself. A binding is described only when its row is read. */
export function templateSection(scope: Scope, node: RenderNode, leading: Property[]): Section {
  const { app } = scope;
  const listed = bindingsOf(app, node);
  if (!listed) {
    const isEarly = node.kind !== 'modifier' && node.kind !== 'in-element' && !!bindingsLimitation(app);
    if (!isEarly) return sectionOf(title, leading);
    return {
      ...sectionOf(title, [...leading, ...earlyProperties(scope, node, keyOfUpdater)]),
      note: earlyNote,
    };
  }
  const { template, bindings, isComplete } = listed;
  const helpersBehind = createHelperFinder(app);
  const rows: (() => Property)[] = [
    ...leading.map((property) => () => property),
    ...bindings.flatMap((binding) => [
      () => bindingProperty(scope, template, binding),
      ...helpersBehind(binding).map((helper, index) => () => helperProperty(app, binding, helper, index)),
    ]),
    ...unboundPathsOf(template).map((missing) => () => unboundProperty(missing)),
  ];
  return {
    title,
    size: rows.length,
    at: (index) => (rows[index] as () => Property)(),
    note: isComplete
      ? undefined
      : `Lists show their first ${maxListedItems} items. Pick a text to see any other.`,
  };
}
