import type { JSX } from 'preact';
import type { Stack } from '../../../extension/protocol/stacks.ts';
import type { TaskRun, WaitKind, WaitRow } from '../../../extension/protocol/waiting.ts';
import { StackView, UnmappedNotes } from '../../ui/stacks/stack-view.tsx';
import { useSourceLocations } from '../../ui/stacks/use-source-locations.ts';
import { ValueView } from '../../ui/value-view.tsx';
import { AgeView, Arguments, CancelLink } from './cells.tsx';

const objectLabels: Record<WaitKind, [subject: string, owner: string]> = {
  transition: ['Transition', 'Route'],
  request: ['Record', 'Store'],
  waiter: ['Waiter', 'Context'],
  task: ['Task', 'Owner'],
  timer: ['Function', 'Owner'],
};

const doesNotHold: Partial<Record<WaitKind, string>> = {
  task: 'settled() does not wait for a task itself, but it does for the task’s timeout() and waiters.',
  request:
    'settled() waits for a request only through a test waiter or jQuery, which then has a row of its own.',
  transition: 'settled() does not wait for this, because the test has not called visit().',
};

function Runs({ runs }: { runs: TaskRun[] }): JSX.Element {
  return (
    <>
      <h2>Runs</h2>
      <ol aria-label="Runs">
        {runs.map(({ subject, state, args, age }) => (
          <li key={subject.id}>
            <ValueView value={subject}>{state}</ValueView>
            <Arguments args={args} />
            <AgeView age={age} />
            <CancelLink subject={subject} title="Cancel this run" />
          </li>
        ))}
      </ol>
    </>
  );
}

function StartStack({ stack }: { stack: Stack }): JSX.Element {
  const places = useSourceLocations([stack.frames])?.[0];
  if (!places) return <p class="muted">Reading source maps…</p>;
  return (
    <>
      <StackView places={places} error={stack.error} />
      <UnmappedNotes places={places} />
    </>
  );
}

function whyNoStack({ hasStack, age }: WaitRow): string {
  if (hasStack) return 'Reading the stack…';
  if (age?.isMinimum)
    return 'It began before Emberscope was watching. Reload the page and repeat it to see where.';
  return age ? 'No stack was kept, because hundreds began in the same second.' : 'No stack is kept for this.';
}

export function WaitDetails({ row }: { row: WaitRow }): JSX.Element {
  const { kind, holdsSettled, subject, owner, runs, stack } = row;
  return (
    <>
      <p>{holdsSettled ? 'settled() waits for this.' : doesNotHold[kind]}</p>
      <ul>
        {[subject, owner].map(
          (value, index) =>
            value && (
              <li key={index}>
                <span class="muted wait-label">{objectLabels[kind][index]}</span>
                <ValueView value={value} />
              </li>
            ),
        )}
      </ul>
      {runs && runs.length > 0 && <Runs runs={runs} />}
      <h2>Started by</h2>
      {stack ? <StartStack key={stack.error.id} stack={stack} /> : <p class="muted">{whyNoStack(row)}</p>}
    </>
  );
}
