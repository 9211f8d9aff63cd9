import type { JSX } from 'preact';
import type { RecorderName, RecorderStatus } from '../../extension/protocol/recorder.ts';
import { reloadAndRecord } from './devtools.ts';
import { useWorkspace } from './context.ts';
import { Badge, IconButton } from './controls.tsx';
import { useFeed } from './use-feed.ts';

export function useRecorder(name: RecorderName): RecorderStatus | undefined {
  return useFeed('recorder.status', { name }).answer;
}

interface ButtonProps {
  names: RecorderName[];
  active: boolean | undefined;
  clearLabel: string;
  isEmpty?: boolean;
  /** Clears what the view holds besides these recordings. */
  onClear?: () => Promise<unknown>;
}

/** `Record` or `Stop`, `Reload and record` and `Clear`, for one recorder or for several at once. */
export function RecordButtons({ names, active, clearLabel, isEmpty, onClear }: ButtonProps): JSX.Element {
  const { app, showFailure } = useWorkspace();
  const control = (command: 'start' | 'stop' | 'clear'): Promise<unknown> =>
    Promise.all(names.map((name) => app.call('recorder.control', { name, command })));
  return (
    <>
      <IconButton
        icon={active ? 'stop' : 'record'}
        label={active ? 'Stop' : 'Record'}
        class={active ? 'recording' : ''}
        onClick={() => showFailure(control(active ? 'stop' : 'start'))}
      />
      <IconButton
        icon="refresh"
        label="Reload and record"
        onClick={() => showFailure(reloadAndRecord(...names))}
      />
      <IconButton
        icon="clear"
        label={clearLabel}
        disabled={isEmpty}
        onClick={() => showFailure(control('clear').then(onClear))}
      />
    </>
  );
}

/** One recorder's buttons, and a note of what its buffer dropped. */
export function RecordControls({ name }: { name: RecorderName }): JSX.Element {
  const { active, size = 0, dropped = 0 } = useRecorder(name) ?? {};
  return (
    <>
      <RecordButtons names={[name]} active={active} clearLabel="Clear" isEmpty={size === 0} />
      {dropped > 0 && <Badge tone="yellow">{dropped.toLocaleString('en')} oldest dropped</Badge>}
      <span class="separator" />
    </>
  );
}
