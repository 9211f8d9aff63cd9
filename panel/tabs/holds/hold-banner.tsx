import type { JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import type { AppClient } from '../../../extension/client/app-client.ts';
import { allModels, type Hold } from '../../../extension/protocol/holds.ts';
import { useWorkspace } from '../../ui/context.ts';
import { IconButton } from '../../ui/controls.tsx';
import { Link } from '../../ui/link.tsx';
import { isPanelVisible } from '../../ui/panel-visibility.ts';
import { countText } from '../../ui/plural.ts';
import { holdsOf } from './use-holds.ts';
import './holds.css';

function subjectOf({ kind, name }: Hold): string {
  if (kind === 'route') return `the route ${name}`;
  return name === allModels ? 'all requests' : `requests for ${name}`;
}

function progressOf({ kind, mode, count }: Hold): string {
  if (count === 0)
    return kind === 'route' ? 'on its next visit' : mode === 'hold' ? 'none waiting' : 'none yet';
  if (mode === 'fail') return `${countText(count)} failed`;
  return kind === 'route' ? 'waiting now' : `${countText(count)} waiting`;
}

function HoldItem({
  app,
  hold,
  appName,
  isAlone,
}: {
  app: AppClient;
  hold: Hold;
  appName?: string;
  isAlone: boolean;
}): JSX.Element {
  const { showFailure } = useWorkspace();
  const { kind, name, mode, status, count, canRefresh } = hold;
  const text = [
    mode === 'hold' ? 'Holding' : 'Failing',
    subjectOf(hold),
    status && `with ${status}`,
    appName && `in ${appName}`,
    `(${progressOf(hold)})`,
  ]
    .filter(Boolean)
    .join(' ');
  return (
    <span class="hold-item">
      <span class="clipped" title={text}>
        {text}
      </span>
      {canRefresh && (mode === 'fail' || count === 0) && (
        <Link
          title={`Run the model hook of ${name} again`}
          onClick={() => showFailure(app.call('holds.refresh', { route: name }))}
        >
          Refresh
        </Link>
      )}
      {!isAlone && (
        <IconButton
          icon="close"
          label={`Release ${subjectOf(hold)}`}
          onClick={() => showFailure(app.call('holds.end', { target: { kind, name } }))}
        />
      )}
    </span>
  );
}

/** Shows what is held in every app of the page, because a forgotten hold looks like a bug in the app. */
export function HoldBanner({ apps }: { apps: AppClient[] }): JSX.Element | null {
  const { showFailure } = useWorkspace();
  const watched = isPanelVisible.value ? apps : [];
  useLayoutEffect(() => {
    const watches = watched.map((app) =>
      app.watch('holds.list', {}, (outcome) => {
        if (outcome.error === undefined) holdsOf(app).value = outcome.answer ?? [];
        else showFailure(Promise.reject(new Error(outcome.error)));
      }),
    );
    return () => watches.forEach((watch) => watch.close());
  }, [watched.map(({ key }) => key).join()]);

  const items = apps.flatMap((app) => holdsOf(app).value.map((hold) => ({ app, hold })));
  if (items.length === 0) return null;
  const releaseAll = (): void => showFailure(Promise.all(apps.map((app) => app.call('holds.end', {}))));
  return (
    <div class="banner warning hold-banner" role="status" aria-label="Held on purpose">
      <span>
        {items.map(({ app, hold }) => (
          <HoldItem
            key={`${app.key} ${hold.kind} ${hold.name}`}
            app={app}
            hold={hold}
            appName={apps.length > 1 ? `${app.name} ${app.root}` : undefined}
            isAlone={items.length === 1}
          />
        ))}
      </span>
      <button
        type="button"
        class="button"
        title="Let what waits go on, and stop failing"
        onClick={releaseAll}
      >
        Release all
      </button>
    </div>
  );
}
