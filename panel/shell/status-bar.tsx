import type { JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { useVersionSearch, versionInScripts } from '../tabs/info/version.ts';
import { ClosedBannersLink } from '../ui/closable-banner.tsx';
import { useWorkspace } from '../ui/context.ts';
import { useFeed } from '../ui/use-feed.ts';
import { ValueView } from '../ui/value-view.tsx';

export function StatusBar({ onNavigate }: { onNavigate: () => void }): JSX.Element {
  const status = useFeed('app.status', {}).answer;
  const url = status?.url;
  useLayoutEffect(() => (url === undefined ? undefined : onNavigate), [url]);
  useVersionSearch(status !== undefined && !status.version);
  const versionFromScripts = versionInScripts(useWorkspace().app).value;
  const version = status?.version ?? versionFromScripts;
  const parts = [`Ember ${version ?? ''}`.trim(), status?.build, url].filter(Boolean);
  return (
    <footer class="status-bar" role="contentinfo">
      <span
        class="clipped"
        title={status && !version ? 'This build does not say which version of Ember it is.' : undefined}
      >
        {parts.join(' · ')}
      </span>
      <span class="spacer" />
      <ClosedBannersLink />
      {status && (
        <>
          <ValueView value={status.application}>Application</ValueView>
          <ValueView value={status.container}>Container</ValueView>
        </>
      )}
    </footer>
  );
}
