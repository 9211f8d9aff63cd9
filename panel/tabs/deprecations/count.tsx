import type { JSX } from 'preact';
import { useRecorder } from '../../ui/record-controls.tsx';

/** How many kinds have been recorded. */
export function DeprecationCount(): JSX.Element {
  const size = useRecorder('deprecations')?.size;
  return <>{size ? ` (${size})` : ''}</>;
}
