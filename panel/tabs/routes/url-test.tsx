import type { Signal } from '@preact/signals';
import type { JSX } from 'preact';
import { useWorkspace } from '../../ui/context.ts';
import { Link } from '../../ui/link.tsx';
import { useFeed } from '../../ui/use-feed.ts';
import { ParamList, PartView } from './parts.tsx';

export function UrlField({ url }: { url: Signal<string> }): JSX.Element {
  return (
    <span class="search url-field">
      <input
        type="text"
        aria-label="Test a URL"
        placeholder="Test a URL"
        spellcheck={false}
        value={url.value}
        onInput={(event) => (url.value = event.currentTarget.value)}
      />
    </span>
  );
}

/** Shows where the typed URL leads. The app navigates only when the user presses the button. */
export function UrlResult({
  url,
  reveal,
}: {
  url: Signal<string>;
  reveal: (key: string) => void;
}): JSX.Element {
  const { app, showFailure } = useWorkspace();
  const { answer, error } = useFeed('routes.testUrl', { url: url.value });
  const { path, note = error, chain = [], queryParams = [], nearest = [] } = answer ?? {};
  return (
    <section class="route-section url-result" aria-label="URL test" aria-live="polite">
      {chain.length > 0 && (
        <div class="route-detail">
          <h2 class="mono clipped">{path}</h2>
          <ParamList params={queryParams} query />
          <button
            type="button"
            class="button"
            onClick={() => showFailure(app.call('routes.visit', { url: url.value }))}
          >
            Go there
          </button>
        </div>
      )}
      {chain.map(({ key, name, params, template }) => (
        <div key={key} class="route-detail">
          <Link class="route-detail-title" onClick={() => reveal(key)}>
            {name}
          </Link>
          <span class="route-value">
            <span class="muted">template: </span>
            <PartView part={template} />
          </span>
          <ParamList params={params} />
        </div>
      ))}
      {note && <div class="route-detail">{note}</div>}
      {nearest.length > 0 && (
        <div class="route-detail">
          <span class="muted">Nearest:</span>
          {nearest.map((route) => (
            <Link
              key={route.pattern}
              class="mono"
              title={route.name}
              onClick={() => (url.value = route.path)}
            >
              {route.pattern}
            </Link>
          ))}
        </div>
      )}
    </section>
  );
}
