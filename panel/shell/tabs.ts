import type { ComponentType } from 'preact';
import { type TabName, tabNames } from '../../extension/protocol/tabs.ts';
import { DeprecationCount } from '../tabs/deprecations/count.tsx';
import { ProblemCount } from '../tabs/problems/count.tsx';
import { PickButton } from '../tabs/view-tree/pick-button.tsx';
import { WaitingCount } from '../tabs/waiting/count.tsx';
import type * as Views from '../tabs/index.ts';

export interface Tab {
  name: TabName;
  load(): Promise<ComponentType>;
  /** A count that shows after the tab's name, even while another tab is open. */
  Count?: ComponentType;
}

const views: Record<TabName, Omit<Tab, 'name'>> = {
  'View Tree': { load: async () => (await loadTabs()).ViewTreeTab },
  Routes: { load: async () => (await loadTabs()).RoutesTab },
  Data: { load: async () => (await loadTabs()).DataTab },
  Container: { load: async () => (await loadTabs()).ContainerTab },
  Timeline: { load: async () => (await loadTabs()).TimelineTab },
  Waiting: {
    load: async () => (await loadTabs()).WaitingTab,
    Count: WaitingCount,
  },
  Problems: {
    load: async () => (await loadTabs()).ProblemsTab,
    Count: ProblemCount,
  },
  Deprecations: {
    load: async () => (await loadTabs()).DeprecationsTab,
    Count: DeprecationCount,
  },
  Promises: { load: async () => (await loadTabs()).PromisesTab },
  Performance: {
    load: async () => (await loadTabs()).PerformanceTab,
  },
  Info: { load: async () => (await loadTabs()).InfoTab },
};

const loadTabs = (): Promise<typeof Views> => import('../tabs/index.ts');

export const tabs: Tab[] = tabNames.map((name) => ({ name, ...views[name] }));

/** The buttons to the left of the tabs. */
export const toolbarButtons: ComponentType[] = [PickButton];
