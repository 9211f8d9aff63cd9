import type { JSX } from 'preact';
import { useRecorder } from '../../ui/record-controls.tsx';

/** Shows the number of recorded groups after the tab's title. */
export function DeprecationCount(): JSX.Element {
  const size = useRecorder('deprecations')?.size;
  return <>{size ? ` (${size})` : ''}</>;
}
