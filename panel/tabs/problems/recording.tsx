import type { JSX } from 'preact';
import type { RecorderName } from '../../../extension/protocol/recorder.ts';
import { Banner } from '../../ui/notice.tsx';
import { RecordButtons, useRecorder } from '../../ui/record-controls.tsx';

const recorders: RecorderName[] = ['timeline', 'requests'];

/** Whether each recorder is active. A value is `undefined` until the agent has answered. */
export interface Recordings {
  timeline: boolean | undefined;
  requests: boolean | undefined;
}

export function useRecordings(): Recordings {
  return { timeline: useRecorder('timeline')?.active, requests: useRecorder('requests')?.active };
}

/** Controls the Timeline's and the Requests' recorders together. */
export function RecordingButtons({ timeline, requests }: Recordings): JSX.Element {
  return (
    <>
      <RecordButtons names={recorders} active={timeline && requests} clearLabel="Clear the recordings" />
      <span class="separator" />
    </>
  );
}

export function RecordingOffBanner({ timeline, requests }: Recordings): JSX.Element | null {
  const unrecorded = [
    timeline === false && 'transitions, actions',
    requests === false && 'requests, new records',
  ];
  const names = unrecorded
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
