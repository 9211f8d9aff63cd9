import type { InspectorRow } from '../../../../extension/protocol/inspector.ts';
import { clip } from '../../../../extension/protocol/limits.ts';
import { noteEvaluation } from '../../../ember/bindings/cause.ts';
import { referenceOfGetter, renderedValueOfGetter } from '../../../ember/bindings/getters.ts';
import { catchFault, recordFault } from '../../../ember/faults.ts';
import type { DerivedProperty } from '../../../ember/objects/dependencies.ts';
import { messageOf } from '../../../ember/reflect.ts';
import type { Action, PeekResult, Property } from '../../../ember/subject.ts';
import { previewError, type Values } from '../../runtime/values.ts';

type Evaluation = { value: unknown } | { error: unknown };

type ValueFields = Pick<InspectorRow, 'value' | 'evaluable' | 'note' | 'problem' | 'rendered'>;

function describeDependencies(property: DerivedProperty): Pick<InspectorRow, 'note' | 'problem'> {
  const { paths = [], undeclared = [] } = catchFault(() => property.dependencies?.()) ?? {};
  return {
    ...(paths.length > 0 && { note: clip(`depends on ${paths.join(', ')}`) }),
    ...(undeclared.length > 0 && { problem: clip(`also reads ${undeclared.join(', ')}`) }),
  };
}

/** Holds the results of the user's evaluations and actions on one object, while the inspector shows it. */
export class InspectionState {
  /** The reason why the last action failed. */
  actionFailure: string | undefined;
  readonly runningActions = new Set<string>();
  /** The results of getters that threw or that have no cache, by row key. */
  readonly #evaluations = new Map<string, Evaluation>();
  #nestedStates = new WeakMap<object, InspectionState>();

  constructor(
    readonly object: object,
    private readonly onChange: () => void,
    private readonly parent?: InspectionState,
  ) {}

  /** Returns the state of a value that is opened in place. An object that replaces it gets none of its evaluations. */
  nested(object: object): InspectionState {
    const state = this.#nestedStates.get(object) ?? new InspectionState(object, this.onChange, this);
    this.#nestedStates.set(object, state);
    return state;
  }

  evaluate(key: string, property: DerivedProperty): void {
    this.#evaluations.delete(key);
    try {
      const value = property.evaluate?.();
      if (property.evaluate && !property.peek()) this.#evaluations.set(key, { value });
      const reference = property.holder && referenceOfGetter(property.holder, property.name);
      if (reference) noteEvaluation(reference, value);
    } catch (error) {
      // The app's getter threw, and its row shows the error.
      this.#evaluations.set(key, { error });
    }
    this.onChange();
  }

  /** Call this after a write, which may have made any evaluation out of date. */
  clearEvaluations(): void {
    this.#evaluations.clear();
    this.#nestedStates = new WeakMap();
    if (this.parent) this.parent.clearEvaluations();
    else this.onChange();
  }

  /** Returns a property's value, and may run app code to get it. Call it only when the user asks for this value. */
  valueOrEvaluate(key: string, property: Property): unknown {
    if (!property.peek()) this.evaluate(key, property);
    const result = property.peek() ?? this.#evaluations.get(key);
    if (!result) throw new Error(`${property.name} has no value until there is an instance.`);
    if ('error' in result) throw result.error;
    return result.value;
  }

  /** Describes a property's live value, or else the result of its last evaluation. It runs no app code. */
  describeValue(values: Values, key: string, property: DerivedProperty): ValueFields {
    const evaluable = property.evaluate && true;
    let live: PeekResult;
    try {
      live = property.peek();
    } catch (error) {
      recordFault(error);
      return { value: previewError(error), evaluable };
    }
    if (live) return { value: values.preview(live.value), ...describeDependencies(property) };
    const evaluation = this.#evaluations.get(key);
    if (evaluation && 'error' in evaluation) return { value: previewError(evaluation.error), evaluable };
    const rendered = !evaluation && property.holder && renderedValueOfGetter(property.holder, property.name);
    if (rendered)
      return {
        value: values.preview(rendered.value),
        evaluable,
        rendered: true,
        ...describeDependencies(property),
      };
    return {
      value: values.previewPeeked(evaluation),
      evaluable,
      ...(evaluation && describeDependencies(property)),
    };
  }

  /** The panel does not wait for this, because a save may take longer than the timeout of a call. */
  async runAction(action: Action): Promise<void> {
    this.actionFailure = undefined;
    this.runningActions.add(action.label);
    this.onChange();
    try {
      await action.run();
    } catch (error) {
      this.actionFailure = `${action.label} failed: ${messageOf(error)}`;
    }
    this.runningActions.delete(action.label);
    this.clearEvaluations();
  }
}
