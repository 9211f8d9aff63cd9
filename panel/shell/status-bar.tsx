import type { JSX } from 'preact';
import { useVersionSearch, versionInScripts } from '../tabs/info/version.ts';
import { useWorkspace } from '../ui/context.ts';
import { useFeed } from '../ui/use-feed.ts';
import { ValueView } from '../ui/value-view.tsx';

export function StatusBar(): JSX.Element {
  const status = useFeed('app.status', {}).answer;
  useVersionSearch(status !== undefined && !status.version);
  const versionFromScripts = versionInScripts(useWorkspace().app).value;
  const version = status?.version ?? versionFromScripts;
  const parts = [`Ember ${version ?? ''}`.trim(), status?.build, status?.url].filter(Boolean);
  return (
    <footer class="status-bar" role="contentinfo">
      <span
        class="clipped"
        title={status && !version ? 'This build does not say which version of Ember it is.' : undefined}
      >
        {parts.join(' · ')}
      </span>
      <span class="spacer" />
      {status && (
        <>
          <ValueView value={status.application}>Application</ValueView>
          <ValueView value={status.container}>Container</ValueView>
        </>
      )}
    </footer>
  );
}
