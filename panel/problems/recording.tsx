import type { JSX } from 'preact';
import type { RecorderName } from '../../extension/protocol/recorder.ts';
import { reloadAndRecord } from '../connection/devtools.ts';
import { useWorkspace } from '../ui/context.ts';
import { IconButton } from '../ui/controls.tsx';
import { Banner } from '../ui/notice.tsx';
import { useRecorder } from '../ui/record-controls.tsx';

const recorders: RecorderName[] = ['timeline', 'requests'];

/** Each is absent until the agent has answered. */
export interface Recordings {
  timeline: boolean | undefined;
  requests: boolean | undefined;
}

export function useRecordings(): Recordings {
  return { timeline: useRecorder('timeline')?.active, requests: useRecorder('requests')?.active };
}

/** The Timeline's and the Requests' buttons in one. */
export function RecordBoth({ timeline, requests }: Recordings): JSX.Element {
  const { app, report } = useWorkspace();
  const active = timeline && requests;
  const control = (command: 'start' | 'stop' | 'clear'): void =>
    report(Promise.all(recorders.map((name) => app.call('recorder.control', { name, command }))));
  return (
    <>
      <IconButton
        icon={active ? 'stop' : 'record'}
        label={active ? 'Stop' : 'Record'}
        class={active ? 'recording' : ''}
        onClick={() => control(active ? 'stop' : 'start')}
      />
      <IconButton
        icon="refresh"
        label="Reload and record"
        onClick={() => report(reloadAndRecord(...recorders))}
      />
      <IconButton icon="clear" label="Clear the recordings" onClick={() => control('clear')} />
      <span class="separator" />
    </>
  );
}

export function RecordingOff({ timeline, requests }: Recordings): JSX.Element | null {
  const unseen = [
    timeline === false && 'transitions, actions',
    requests === false && 'requests, new records',
  ];
  const names = unseen
    .filter(Boolean)
    .join(', ')
    .replace(/, (?!.*,)/, ' and ');
  if (!names) return null;
  return (
    <Banner>
      Recording is off for {names}, so they are not checked. Press Record, or Reload and record to check the
      boot too.
    </Banner>
  );
}
