import { clip } from '../../../extension/protocol/limits.ts';
import { messageOf } from '../reflect.ts';
import { constantProperty, type Property, sectionOf } from '../subject.ts';
import type { AddonReader } from './addon.ts';
import { readTask, readTaskInstance, type Task, type TaskInstance } from './tasks.ts';

const policyTexts = {
  drop: 'drops a new one',
  keepLatest: 'keeps only the newest one waiting',
  restartable: 'cancels the oldest for a new one',
  enqueue: 'queues a new one',
};

const errorText = ({ error }: TaskInstance): string => clip(messageOf(error), 200);

function summaryOf(task: Task): string {
  const count = Number(task.field('performCount'));
  const running = task.unfinished.filter(({ state }) => state === 'running').length;
  const lastComplete = readTaskInstance(task.field('lastComplete'));
  const policy = task.policy();
  return [
    count > 0 && `Performed ${count === 1 ? 'once' : `${count} times`}.`,
    task.unfinished.length > 0 && `${running} running, ${task.unfinished.length - running} queued.`,
    readTaskInstance(task.field('lastPerformed'))?.state === 'dropped' && 'The last run was dropped.',
    policy &&
      `It allows ${policy.maxConcurrency} ${policy.maxConcurrency === 1 ? 'run' : 'runs'} at a time, and ${policyTexts[policy.name]} (${policy.name}).`,
    lastComplete?.state === 'failed' && `The last run failed: ${errorText(lastComplete)}`,
  ]
    .filter(Boolean)
    .join(' ');
}

function rowNoteOf(task: Task, textOf: (value: unknown) => string): string {
  const count = Number(task.field('performCount'));
  const running = task.unfinished.filter(({ state }) => state === 'running').length;
  const queued = task.unfinished.length - running;
  const succeeded = readTaskInstance(task.field('lastSuccessful'));
  const errored = readTaskInstance(task.field('lastErrored'));
  const error = errored && `last error: ${errorText(errored)}`;
  // The row may be cut, so the reason for a failure comes first.
  return [
    task.state === 'failed' && error,
    count > 0 && `${count} performed`,
    running > 0 && `${running} running`,
    queued > 0 && `${queued} queued`,
    succeeded?.value !== undefined && `last value: ${textOf(succeeded.value)}`,
    task.state !== 'failed' && error,
  ]
    .filter(Boolean)
    .join(' · ');
}

function taskProperties(task: Task): Property[] {
  const field = (key: string): Property => constantProperty(key, task.field(key));
  const succeeded = readTaskInstance(task.field('lastSuccessful'));
  const errored = readTaskInstance(task.field('lastErrored'));
  return [
    ...['isRunning', 'performCount', 'numRunning', 'numQueued'].map(field),
    ...(succeeded ? [constantProperty('lastSuccessful.value', succeeded.value)] : []),
    ...(errored ? [constantProperty('lastErrored.error', errored.error)] : []),
    ...['last', 'lastPerformed'].map(field),
    constantProperty('context', task.owner),
  ];
}

export const taskView: AddonReader = (app, object) => {
  const task = readTask(app, object);
  return (
    task && {
      label: () => `${task.isGroup ? 'TaskGroup' : 'Task'} ${task.name} (${task.state})`,
      summary: () => summaryOf(task) || undefined,
      rowNote: (textOf) => rowNoteOf(task, textOf) || undefined,
      sections: () => [
        sectionOf('Task', taskProperties(task)),
        {
          title: 'Unfinished runs',
          indexed: true,
          size: task.unfinished.length,
          at: (index) => constantProperty(String(index), task.unfinished[index]?.object),
        },
      ],
      properties: { of: object, folded: true },
    }
  );
};

export const taskInstanceView: AddonReader = (_app, object) => {
  const instance = readTaskInstance(object);
  if (!instance) return undefined;
  const { name, state, args, value, error, task, cancelReason } = instance;
  return {
    label: () => `TaskInstance ${name} (${state})`,
    // The addon ends each reason with a link to its documentation.
    summary: () =>
      state === 'failed'
        ? `It failed: ${errorText(instance)}`
        : cancelReason && clip(cancelReason.replace(/ For more information.*/s, '')),
    sections: () => [
      sectionOf(
        'Task instance',
        Object.entries({ args, value, error, task }).map(([key, each]) => constantProperty(key, each)),
      ),
    ],
    properties: { of: object, folded: true },
  };
};
