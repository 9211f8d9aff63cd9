import { type Signal, signal } from '@preact/signals';
import type { ComponentType, JSX } from 'preact';
import { Boundary } from '../ui/boundary.tsx';
import { Notice } from '../ui/notice.tsx';
import type { Tab } from './tabs.ts';

const loaded = new Map<Tab, Signal<ComponentType | undefined>>();

function Unloadable(): JSX.Element {
  return <Notice kind="error">This tab could not load. Close DevTools and open it again.</Notice>;
}

function viewOf(tab: Tab): ComponentType | undefined {
  if (!loaded.has(tab)) {
    const view = signal<ComponentType | undefined>();
    loaded.set(tab, view);
    void tab
      .load()
      .catch(() => Unloadable)
      .then((component) => (view.value = component));
  }
  return loaded.get(tab)?.value;
}

/** Only the open tab is mounted, so only it has feeds. */
export function TabPanel({ tab }: { tab: Tab }): JSX.Element {
  const View = viewOf(tab);
  return (
    <div class="pane" role="tabpanel" aria-label={tab.name}>
      <Boundary key={tab.name}>{View && <View />}</Boundary>
    </div>
  );
}
