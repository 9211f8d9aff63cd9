import { maskText } from '../../requests/masking.ts';
import type { Check } from '../check.ts';
import { objectLink } from '../links.ts';
import { needsReadableTasks } from '../requirements.ts';
import { watchedTasks } from '../watched-tasks.ts';

const reasons = {
  ignored:
    'No code awaited the run or attached a `catch` to it, so ember-concurrency rethrew the error as an uncaught one.',
  uncaught:
    'The code that waited for the run did not catch the error either, so it ended as an uncaught one.',
};

export const unhandledTaskError: Check = {
  name: 'unhandled-task-error',
  title: 'Task errors that nothing handled',
  readsEvents: true,
  severity: 'error',
  dependsOn: ['tasks'],
  whyUnavailable: needsReadableTasks,
  *find({ scope }) {
    for (const { name, count, how, message, error, run } of scope.shared(watchedTasks).errors)
      yield {
        key: name(),
        what: `The task \`${name()}\` failed${count > 1 ? ` ${count} times` : ''}, and nothing handled its error: ${maskText(message).split('\n')[0]}`,
        why: reasons[how],
        change:
          'Catch the error inside the task, or where it is performed. Showing `last.error` in a template does not handle it.',
        links: [objectLink('the error', error), objectLink('the run', run)],
      };
  },
};
