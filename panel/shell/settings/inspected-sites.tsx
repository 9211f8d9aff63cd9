import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { forgetInspectedSites, loadInspectedSites } from '../../../extension/settings/inspected-sites.ts';
import { currentSettings } from '../../ui/current-settings.ts';
import { messageOf } from '../../ui/message-of.ts';

/** Lists the sites that keep Ember's debug render tree because the user has inspected them. */
export function InspectedSites({ onError }: { onError: (message: string) => void }): JSX.Element | null {
  const [patterns, setPatterns] = useState<string[]>([]);
  const fail = (error: unknown): void => onError(messageOf(error));
  // The settings are loaded again after every change to the storage.
  useEffect(() => void loadInspectedSites().then(setPatterns, fail), [currentSettings.value]);
  if (patterns.length === 0) return null;
  return (
    <>
      <p class="muted">
        You have inspected these sites, so they keep Ember’s debug render tree, which slows them a little:{' '}
        {patterns.map((pattern) => pattern.replace(/^.*?\/\/|\/\*$/g, '')).join(', ')}
      </p>
      <button type="button" class="button" onClick={() => void forgetInspectedSites().catch(fail)}>
        Forget inspected sites
      </button>
    </>
  );
}
