import type { JSX } from 'preact';
import type { RecorderName, RecorderStatus } from '../../extension/protocol/recorder.ts';
import { reloadAndRecord } from '../connection/devtools.ts';
import { useWorkspace } from './context.ts';
import { Badge, IconButton } from './controls.tsx';
import { useFeed } from './use-feed.ts';

export function useRecorder(name: RecorderName): RecorderStatus | undefined {
  return useFeed('recorder.status', { name }).answer;
}

/** `Record` or `Stop`, `Reload and record`, `Clear`, and a note of what the buffer dropped. */
export function RecordControls({ name }: { name: RecorderName }): JSX.Element {
  const { app, report } = useWorkspace();
  const { active, size = 0, dropped = 0 } = useRecorder(name) ?? {};
  const control = (command: 'start' | 'stop' | 'clear'): void =>
    report(app.call('recorder.control', { name, command }));
  return (
    <>
      <IconButton
        icon={active ? 'stop' : 'record'}
        label={active ? 'Stop' : 'Record'}
        class={active ? 'recording' : ''}
        onClick={() => control(active ? 'stop' : 'start')}
      />
      <IconButton icon="refresh" label="Reload and record" onClick={() => report(reloadAndRecord(name))} />
      <IconButton icon="clear" label="Clear" disabled={size === 0} onClick={() => control('clear')} />
      {dropped > 0 && <Badge tone="yellow">{dropped.toLocaleString('en')} oldest dropped</Badge>}
      <span class="separator" />
    </>
  );
}
