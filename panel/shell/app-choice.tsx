import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import type { AppClient } from '../../extension/client/app-client.ts';

/** The key holds while the app lives. After a reload, the label finds its successor. */
const choice = signal<{ key: string; label: string } | undefined>();

function labelOf(app: AppClient, apps: AppClient[]): string {
  const url = app.frameUrl && URL.canParse(app.frameUrl) ? new URL(app.frameUrl) : undefined;
  const frame = url ? ` (iframe ${url.host}${url.pathname})` : '';
  const hasTwin = apps.some(
    (other) => other !== app && other.name === app.name && other.frameUrl === app.frameUrl,
  );
  return `${app.name}${hasTwin ? ` ${app.root}` : ''}${frame}`;
}

let lastChosen: AppClient | undefined;

/** The user's choice, else the app that is showing already, else the first. */
export function chosenAmong(apps: AppClient[]): AppClient | undefined {
  const { key, label } = choice.value ?? {};
  lastChosen =
    apps.find((app) => app.key === key) ??
    apps.find((app) => labelOf(app, apps) === label) ??
    apps.find((app) => app === lastChosen) ??
    apps[0];
  return lastChosen;
}

export function AppChoice({
  apps,
  chosen,
}: {
  apps: AppClient[];
  chosen: AppClient | undefined;
}): JSX.Element {
  function choose(key: string): void {
    const app = apps.find((each) => each.key === key);
    if (app) choice.value = { key, label: labelOf(app, apps) };
  }
  return (
    <select
      class="app-choice"
      aria-label="Application"
      disabled={!chosen}
      value={chosen?.key ?? ''}
      onChange={(event) => choose(event.currentTarget.value)}
    >
      {!chosen && <option value="">No app</option>}
      {apps.map((app) => (
        <option key={app.key} value={app.key}>
          {labelOf(app, apps)}
        </option>
      ))}
    </select>
  );
}
