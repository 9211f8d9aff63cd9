import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { AppClient } from '../../extension/client/app-client.ts';

function describe(app: AppClient, apps: AppClient[]): string {
  const url = app.frameUrl && URL.canParse(app.frameUrl) ? new URL(app.frameUrl) : undefined;
  const frame = url ? ` (iframe ${url.host}${url.pathname})` : '';
  const isAmbiguous = apps.some(
    (other) => other !== app && other.name === app.name && other.frameUrl === app.frameUrl,
  );
  return `${app.name}${isAmbiguous ? ` ${app.root}` : ''}${frame}`;
}

/** Two iframes on one URL hold apps that nothing else tells apart, so these are numbered. */
function labelOf(app: AppClient, apps: AppClient[]): string {
  const text = describe(app, apps);
  const alike = apps.filter((other) => other.name === app.name && describe(other, apps) === text);
  return alike.length > 1 ? `${text} ${alike.indexOf(app) + 1}` : text;
}

/** Returns the app that the user selected, or else the one that is showing already, or else the first. */
export function useSelectedApp(apps: AppClient[]): [AppClient | undefined, (app: AppClient) => void] {
  // A reload changes an app's key, so the label is needed to find the same app again.
  const selection = useSignal<{ key: string; label: string } | undefined>(undefined);
  const showing = useRef<AppClient | undefined>(undefined);
  const { key, label } = selection.value ?? {};
  showing.current =
    apps.find((app) => app.key === key) ??
    apps.find((app) => labelOf(app, apps) === label) ??
    apps.find((app) => app === showing.current) ??
    apps[0];
  return [showing.current, (app) => (selection.value = { key: app.key, label: labelOf(app, apps) })];
}

interface Props {
  apps: AppClient[];
  selected: AppClient | undefined;
  onSelect: (app: AppClient) => void;
}

export function AppSelector({ apps, selected, onSelect }: Props): JSX.Element {
  function selectByKey(key: string): void {
    const app = apps.find((each) => each.key === key);
    if (app) onSelect(app);
  }
  return (
    <select
      class="app-selector"
      aria-label="Application"
      disabled={!selected}
      value={selected?.key ?? ''}
      onChange={(event) => selectByKey(event.currentTarget.value)}
    >
      {!selected && <option value="">No app</option>}
      {apps.map((app) => (
        <option key={app.key} value={app.key}>
          {labelOf(app, apps)}
        </option>
      ))}
    </select>
  );
}
