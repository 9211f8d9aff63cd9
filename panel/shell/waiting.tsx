import type { JSX } from 'preact';
import type { Connection } from './connection.ts';
import { reloadPage } from '../ui/devtools.ts';
import { Notice } from '../ui/notice.tsx';

/** What shows in place of a tab while there is no app. */
export function Waiting({ connection }: { connection: Connection }): JSX.Element {
  if (connection.orphaned.value) {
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
  return (
    <Notice title="No Ember app on this page">
      Emberscope keeps waiting, and shows an app as soon as one boots, in any frame.
    </Notice>
  );
}
