import { signal, useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import type { TabName } from '../../extension/protocol/tabs.ts';
import type { Value } from '../../extension/protocol/value.ts';
import type { Connection } from './connection.ts';
import { GoToButton } from './go-to/go-to-button.tsx';
import { SettingsView } from './settings/settings-view.tsx';
import { HoldBanner } from '../tabs/holds/hold-banner.tsx';
import { WorkspaceContext, type Workspace } from '../ui/context.ts';
import { IconButton } from '../ui/controls.tsx';
import { messageOf } from '../ui/message-of.ts';
import { Banner } from '../ui/notice.tsx';
import { AppSelector, useSelectedApp } from './app-selector.tsx';
import { InspectorSplit } from './inspector-split.tsx';
import { StatusBar } from './status-bar.tsx';
import { TabPanel } from './tab-panel.tsx';
import { TabStrip } from './tab-strip.tsx';
import { tabs, toolbarButtons } from './tabs.ts';
import { NoAppView } from './no-app-view.tsx';
import './shell.css';

export function Shell({ connection }: { connection: Connection }): JSX.Element {
  const { apps, refusal } = connection;
  const [app, selectApp] = useSelectedApp(apps.value);
  const tabName = useSignal(tabs[0]?.name);
  const inSettings = useSignal(false);
  const failure = useSignal<string | undefined>(undefined);
  const previous = useRef<Workspace | undefined>(undefined);
  const tab = tabs.find(({ name }) => name === tabName.value);

  // A failure is about the page on which it happened.
  const clearFailure = (): void => void (failure.value = undefined);
  useLayoutEffect(clearFailure, [app]);

  function openTab(name: TabName): void {
    tabName.value = name;
    inSettings.value = false;
  }

  const workspace = useMemo(() => {
    if (!app) return undefined;
    const before = previous.current;
    const next: Workspace = {
      app,
      breadcrumbs: signal<Value[]>([]),
      restoring: before !== undefined && (before.restoring || before.breadcrumbs.peek().length > 0),
      inspect(value) {
        next.restoring = false;
        if (value?.id !== undefined) next.breadcrumbs.value = [value];
      },
      openTab,
      showFailure(work) {
        clearFailure();
        work.catch((error: unknown) => {
          if (apps.peek().includes(app)) failure.value = messageOf(error);
        });
      },
    };
    return (previous.current = next);
  }, [app]);

  return (
    <WorkspaceContext.Provider value={workspace}>
      <div class="shell">
        <header class="main-toolbar">
          {app && toolbarButtons.map((Button, index) => <Button key={`${app.key}:${index}`} />)}
          <AppSelector apps={apps.value} selected={app} onSelect={selectApp} />
          <span class="separator" />
          <TabStrip
            open={inSettings.value ? undefined : tab?.name}
            onOpen={openTab}
            hasApp={app !== undefined}
          />
          {app && <GoToButton key={app.key} />}
          <IconButton
            icon="settings"
            label="Settings"
            pressed={inSettings.value}
            onClick={() => (inSettings.value = !inSettings.value)}
          />
        </header>
        <main class="pane">
          <h1 class="unseen">Emberscope</h1>
          {refusal.value && (
            <Banner kind="warning" onDismiss={() => (refusal.value = undefined)}>
              A message from the page was refused: {refusal.value}.
            </Banner>
          )}
          {failure.value && (
            <Banner kind="error" onDismiss={clearFailure}>
              {failure.value}
            </Banner>
          )}
          {workspace && <HoldBanner apps={apps.value} />}
          {inSettings.value && <SettingsView />}
          {!inSettings.value && !workspace && <NoAppView connection={connection} />}
          {!inSettings.value && workspace && (
            <InspectorSplit key={workspace.app.key}>{tab && <TabPanel tab={tab} />}</InspectorSplit>
          )}
        </main>
        {app && <StatusBar key={app.key} onNavigate={clearFailure} />}
      </div>
    </WorkspaceContext.Provider>
  );
}
