import type { JSX } from 'preact';
import type { RecorderName } from '../../../extension/protocol/recorder.ts';
import { useWorkspace } from '../../ui/context.ts';
import { RecordButtons, useRecorder } from '../../ui/record-controls.tsx';

const recorders: RecorderName[] = ['timeline', 'requests'];

/**
 * Controls the Timeline's and the Requests' recorders together. The checks need neither, but with them a finding
 * links to its event and its payload.
 */
export function RecordingButtons(): JSX.Element {
  const { app } = useWorkspace();
  const timeline = useRecorder('timeline')?.active;
  const requests = useRecorder('requests')?.active;
  return (
    <>
      <RecordButtons
        names={recorders}
        active={timeline && requests}
        clearLabel="Clear the recordings"
        onClear={() => app.call('problems.clear', {})}
      />
      <span class="separator" />
    </>
  );
}
