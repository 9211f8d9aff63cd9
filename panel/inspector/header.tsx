import { Fragment, type JSX } from 'preact';
import type { Inspection } from '../../extension/protocol/inspector.ts';
import { copyOfObject } from '../../extension/text/object.ts';
import { revealInDevTools } from '../ui/devtools.ts';
import { useWorkspace } from '../ui/context.ts';
import { IconButton } from '../ui/controls.tsx';
import { FileName, SourceActions } from '../ui/files/source-actions.tsx';
import { Link } from '../ui/link.tsx';
import { CopyTextButton } from '../ui/copy-text-button.tsx';

/** Shows Back, the breadcrumbs, and the buttons that act on the whole object. */
export function Header({
  id,
  subject,
  source,
  summary,
}: { id: number } & Partial<Pick<Inspection, 'subject' | 'source' | 'summary'>>): JSX.Element {
  const { app, breadcrumbs, showFailure } = useWorkspace();
  const isElement = subject?.type === 'element';
  const crumbs = breadcrumbs.value;
  const truncateBreadcrumbs = (length: number): void => void (breadcrumbs.value = crumbs.slice(0, length));
  // The first breadcrumb names an object, so it follows the live preview. The others name properties.
  const last = (crumbs.length === 1 && subject) || crumbs.at(-1);
  const showsObjectName =
    subject && subject.text !== last?.text && ['instance', 'record'].includes(subject.type);

  function close(): void {
    truncateBreadcrumbs(0);
    // The focused button is about to disappear, so the focus goes back to the tab's list.
    document.querySelector<HTMLElement>('[role=tabpanel] .row-scroller')?.focus({ preventScroll: true });
  }

  return (
    <div class="inspector-top">
      <div class="inspector-header">
        <IconButton
          icon="back"
          label="Back"
          disabled={crumbs.length < 2}
          onClick={() => truncateBreadcrumbs(-1)}
        />
        <nav aria-label="Breadcrumbs">
          {crumbs.slice(0, -1).map((crumb, index) => (
            <Fragment key={index}>
              <Link title={crumb.text} onClick={() => truncateBreadcrumbs(index + 1)}>
                {crumb.text}
              </Link>
              <span class="muted" aria-hidden="true">
                ›
              </span>
            </Fragment>
          ))}
          <h2 class="clipped" title={subject?.text}>
            {last?.text}
          </h2>
          {showsObjectName && <span class="clipped muted">{subject.text}</span>}
        </nav>
        <FileName file={source?.file} />
        {isElement && (
          <IconButton
            icon="code"
            label="Reveal in Elements"
            onClick={() => showFailure(revealInDevTools(app, id))}
          />
        )}
        <SourceActions source={source} />
        <CopyTextButton text={() => copyOfObject(app, id)} />
        <button
          type="button"
          class="button mono send"
          aria-label="Send to console"
          title="Send to console as $E"
          onClick={() => showFailure(app.call('inspector.send', { id }))}
        />
        <IconButton icon="close" label="Close the inspector" onClick={close} />
      </div>
      {summary && (
        <p class="inspector-summary" title={summary}>
          {summary}
        </p>
      )}
    </div>
  );
}
