import type { JSX } from 'preact';
import type { AwaitedApp } from '../../extension/protocol/app.ts';
import { StandaloneFaults } from '../tabs/info/fault-list.tsx';
import { Boundary } from '../ui/boundary.tsx';
import { reloadPage } from '../ui/devtools.ts';
import { Notice } from '../ui/notice.tsx';
import type { Connection } from './connection.ts';

function AwaitedAppNotice({ name, isLoading, error }: AwaitedApp): JSX.Element {
  if (isLoading) return <Notice title={`Waiting for ${name}`}>The page is loading again.</Notice>;
  const details = error && (
    <pre class="load-error" role="group" aria-label="Error" tabIndex={0}>
      {error}
    </pre>
  );
  return (
    <Notice title={`The app ${name} did not load again`} action={details}>
      It was on this page before the reload. Emberscope shows it as soon as it boots.{' '}
      {error ? 'This error may be the reason:' : 'The page has raised no error.'}
    </Notice>
  );
}

function NoAppNotice({ connection }: { connection: Connection }): JSX.Element {
  if (connection.isExtensionGone.value) {
    return <Notice title="Emberscope was updated or turned off">Close DevTools and open it again.</Notice>;
  }
  if (connection.hasUnreachableApp.value) {
    const reload = (
      <button type="button" class="button primary" onClick={reloadPage}>
        Reload the page
      </button>
    );
    return (
      <Notice title="This Ember app started before Emberscope could see it" action={reload}>
        Reload the page to inspect it. If you have limited Emberscope to some sites, first add this one in
        Settings.
      </Notice>
    );
  }
  if (connection.faults.value.length > 0) {
    return (
      <Notice title="Emberscope could not open an app on this page">
        The page has Ember, and the errors below may be the reason. Emberscope keeps trying.
      </Notice>
    );
  }
  if (connection.awaitedApp.value) return <AwaitedAppNotice {...connection.awaitedApp.value} />;
  return (
    <Notice title="No Ember app on this page">
      Emberscope keeps waiting, and shows an app as soon as one boots, in any frame.
    </Notice>
  );
}

/** Shows in place of a tab while there is no app. It lists our own errors, because there is no Info tab to do so. */
export function NoAppView({ connection }: { connection: Connection }): JSX.Element {
  return (
    <>
      <NoAppNotice connection={connection} />
      <Boundary>
        <StandaloneFaults />
      </Boundary>
    </>
  );
}
