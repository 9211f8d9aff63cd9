import type { JSX } from 'preact';
import type { RecorderName } from '../../../extension/protocol/recorder.ts';
import { Banner } from '../../ui/notice.tsx';
import { RecordButtons, useRecorder } from '../../ui/record-controls.tsx';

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
  return (
    <>
      <RecordButtons names={recorders} active={timeline && requests} clearLabel="Clear the recordings" />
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
