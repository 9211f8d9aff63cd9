import type { JSX } from 'preact';
import { Boundary } from '../ui/boundary.tsx';
import { lazyView } from '../ui/lazy-view.tsx';
import type { Tab } from './tabs.ts';

/** Only the open tab is mounted, so the views of the other tabs have no open feeds. */
export function TabPanel({ tab }: { tab: Tab }): JSX.Element {
  const View = lazyView(tab.load);
  return (
    <div class="pane" role="tabpanel" aria-label={tab.name}>
      <Boundary key={tab.name}>{View && <View />}</Boundary>
    </div>
  );
}
