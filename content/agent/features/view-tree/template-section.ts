// The inspector's Template section: a row for each value that a template reads.
import type { App } from '../../../ember/app.ts';
import { type Binding, renderedValueOf } from '../../../ember/bindings/binding.ts';
import { expressionOf, itemNumberOf, placeOf } from '../../../ember/bindings/binding-text.ts';
import { noteEvaluation, untrackedFieldsOf } from '../../../ember/bindings/changes.ts';
import { dependenciesOf } from '../../../ember/bindings/dependencies.ts';
import { getterSourceOf } from '../../../ember/bindings/getters.ts';
import { createHelperFinder, type HelperInstance } from '../../../ember/bindings/helper-instances.ts';
import { bindingsLimitation, bindingsOf, maxListedItems } from '../../../ember/bindings/index.ts';
import { type MissingPath, missingPathsOf, unboundPathsOf } from '../../../ember/bindings/missing-paths.ts';
import type { RenderedTemplate } from '../../../ember/bindings/rendered-template.ts';
import { boundsOfSite, type Site } from '../../../ember/bindings/sites.ts';
import { staleValueOf } from '../../../ember/bindings/stale-values.ts';
import { isObject, messageOf } from '../../../ember/reflect.ts';
import type { RenderNode } from '../../../ember/render/node.ts';
import { type Property, type Section, sectionOf } from '../../../ember/subject.ts';
import type { Scope } from '../../runtime/scope.ts';
import { isMisspelling } from '../problems/similar-names.ts';
import { subjectOfHelper } from './helper-subject.ts';

const title = 'Template';
const opcodeIds = new WeakMap<object, number>();
let lastOpcodeId = 0;

/** A template may read one path many times, so a row is identified by its opcode. */
function keyOf({ opcode, name = '' }: Site): string {
  if (!opcodeIds.has(opcode)) opcodeIds.set(opcode, ++lastOpcodeId);
  return `${opcodeIds.get(opcode)} ${name}`;
}

export function rowKeyOf(site: Site): string {
  return `${title}\n${keyOf(site)}`;
}

function staleText({ values }: Scope, binding: Binding): string | undefined {
  const stale = staleValueOf(binding);
  if (!stale) return undefined;
  const { cause, now, itemCount } = stale;
  const owner = cause.template.node === binding.template.node ? '' : ` of ${cause.template.node.name}`;
  const source = `${cause.path}${owner}`;
  if (!cause.isCertain) return `may be stale: ${source} has changed`;
  if (itemCount !== undefined && cause.kind !== 'field')
    return `stale: ${source} was changed in place, and has ${itemCount}`;
  if (!now || cause.kind === 'array') return `stale: ${source} has changed`;
  const { type, text } = values.preview(now.value);
  const isOwnField = source === expressionOf(binding);
  return `stale: now ${type === 'string' ? `"${text}"` : text}${isOwnField ? '' : `, from ${source}`}`;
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
    const hasTemplate = node.kind !== 'modifier' && node.kind !== 'in-element';
    return { ...sectionOf(title, leading), note: hasTemplate ? bindingsLimitation(app) : undefined };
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
