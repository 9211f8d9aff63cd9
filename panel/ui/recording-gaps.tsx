import type { JSX } from 'preact';
import type { RecorderStatus } from '../../extension/protocol/recorder.ts';
import { ClosableBanner } from './closable-banner.tsx';

/** Shows what a running recorder could not attach to. */
export function RecordingGaps({ status }: { status: RecorderStatus | undefined }): JSX.Element | null {
  return status?.gaps.length ? <ClosableBanner kind="warning">{status.gaps.join(' ')}</ClosableBanner> : null;
}

/** Returns the text for an empty recording that has gaps, which must not claim that nothing happened. */
export function emptyTextWithGaps(status: RecorderStatus | undefined): string | undefined {
  return status?.gaps.length && status.size === 0
    ? 'Nothing has been recorded, but not everything is being watched.'
    : undefined;
}
