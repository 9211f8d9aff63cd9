// A new record gets its id when it is saved. An earlier row must still name it as it was.
import { tryRead } from '../../../ember/faults.ts';
import { isObject } from '../../../ember/reflect.ts';
import type { TimelineEvent } from '../../../ember/timeline/events.ts';
import type { Values } from '../../runtime/values.ts';
import { RecordSubject } from '../data/record-subject.ts';

const labelsByEvent = new WeakMap<TimelineEvent, (string | undefined)[]>();

/** Notes the label of each record that is a hook's result or an action's argument. */
export function noteRecordLabels(values: Values, event: TimelineEvent): void {
  // An action's arguments count as they were before its handler ran.
  const isNewAction = event.kind === 'action' && !labelsByEvent.has(event);
  const shown = event.kind === 'hook' ? [event.value] : isNewAction ? event.args : undefined;
  const labels = shown?.map((value) => {
    // This read fails on a Proxy that is revoked or whose traps throw.
    const subject = isObject(value) ? tryRead(() => values.subjectOf(value)) : undefined;
    return subject instanceof RecordSubject ? subject.label() : undefined;
  });
  if (labels) labelsByEvent.set(event, labels);
}

export function notedRecordLabel(event: TimelineEvent, valueIndex: number): string | undefined {
  return labelsByEvent.get(event)?.[valueIndex];
}
