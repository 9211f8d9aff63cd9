import type { InspectorRow } from '../../../../extension/protocol/inspector.ts';
import { clip } from '../../../../extension/protocol/limits.ts';
import type { Value } from '../../../../extension/protocol/value.ts';
import type { DerivedProperty } from '../../../ember/objects/dependencies.ts';
import { catchFault } from '../../../ember/faults.ts';
import { messageOf } from '../../../ember/reflect.ts';
import type { Action, Property, PeekResult } from '../../../ember/subject.ts';
import { previewError, type Values } from '../../runtime/values.ts';

type Evaluation = { value: unknown } | { error: unknown };

type Remarks = Pick<InspectorRow, 'note' | 'problem'>;

function dependenciesOf(property: DerivedProperty): Remarks {
  const { on = [], undeclared = [] } = catchFault(() => property.dependencies?.()) ?? {};
  return {
    ...(on.length > 0 && { note: clip(`depends on ${on.join(', ')}`) }),
    ...(undeclared.length > 0 && { problem: clip(`also reads ${undeclared.join(', ')}`) }),
  };
}

/** What the user has done to one object while the inspector shows it. */
export class Visit {
  failure: string | undefined;
  readonly running = new Set<string>();
  /** The values of getters that keep no cache, as they were when evaluated. */
  readonly #evaluations = new Map<string, Evaluation>();

  constructor(
    readonly object: object,
    private readonly changed: () => void,
  ) {}

  evaluate(key: string, property: Property): void {
    this.#evaluations.delete(key);
    try {
      const value = property.evaluate?.();
      if (property.evaluate && !property.peek()) this.#evaluations.set(key, { value });
    } catch (error) {
      this.#evaluations.set(key, { error });
    }
    this.changed();
  }

  /** After a write, any of them may be out of date. */
  forget(): void {
    this.#evaluations.clear();
    this.changed();
  }

  /** Throws what the evaluation threw. */
  known(key: string, property: Property): PeekResult {
    const reading = property.peek() ?? this.#evaluations.get(key);
    if (reading && 'error' in reading) throw reading.error;
    return reading;
  }

  /** For a request that is about this very value, so it may evaluate. */
  demand(key: string, property: Property): unknown {
    if (!property.peek()) this.evaluate(key, property);
    const reading = this.known(key, property);
    if (!reading) throw new Error(`${property.name} has no value until there is an instance.`);
    return reading.value;
  }

  show(values: Values, key: string, property: Property): Remarks & { value: Value; evaluable?: true } {
    try {
      const live = property.peek();
      if (live) return { value: values.preview(live.value), ...dependenciesOf(property) };
      const known = this.known(key, property);
      return {
        value: values.previewPeeked(known),
        evaluable: property.evaluate && true,
        ...(known && dependenciesOf(property)),
      };
    } catch (error) {
      return { value: previewError(error), evaluable: property.evaluate && true };
    }
  }

  /** Not awaited by the panel, as a save may take longer than any call. */
  async run(action: Action): Promise<void> {
    this.failure = undefined;
    this.running.add(action.label);
    this.changed();
    try {
      await action.run();
    } catch (error) {
      this.failure = `${action.label} failed: ${messageOf(error)}`;
    }
    this.running.delete(action.label);
    this.forget();
  }
}
