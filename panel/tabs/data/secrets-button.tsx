import type { JSX } from 'preact';
import { IconButton } from '../../ui/controls.tsx';
import { useDataTabState } from './tab-state.ts';

/** The Records and Requests views share this setting. */
export function SecretsButton(): JSX.Element {
  const { unmasked } = useDataTabState();
  return (
    <IconButton
      icon="eye"
      label="Reveal secrets"
      pressed={unmasked.value}
      onClick={() => (unmasked.value = !unmasked.value)}
    />
  );
}
