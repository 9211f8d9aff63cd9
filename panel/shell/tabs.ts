import type { ComponentType } from 'preact';
import { type TabName, tabNames } from '../../extension/protocol/tabs.ts';
import { DeprecationCount } from '../tabs/deprecations/count.tsx';
import { ProblemCount } from '../tabs/problems/count.tsx';
import { PickButton } from '../tabs/view-tree/pick-button.tsx';
import { WaitingCount } from '../tabs/waiting/count.tsx';

export interface Tab {
  name: TabName;
  /** A tab's code loads when it is first opened. */
  load(): Promise<ComponentType>;
  /** A count that shows after the tab's name, even while another tab is open. */
  Count?: ComponentType;
}

const views: Record<TabName, Omit<Tab, 'name'>> = {
  'View Tree': { load: async () => (await import('../tabs/view-tree/view-tree-tab.tsx')).ViewTreeTab },
  Routes: { load: async () => (await import('../tabs/routes/routes-tab.tsx')).RoutesTab },
  Data: { load: async () => (await import('../tabs/data/data-tab.tsx')).DataTab },
  Container: { load: async () => (await import('../tabs/container/container-tab.tsx')).ContainerTab },
  Timeline: { load: async () => (await import('../tabs/timeline/timeline-tab.tsx')).TimelineTab },
  Waiting: {
    load: async () => (await import('../tabs/waiting/waiting-tab.tsx')).WaitingTab,
    Count: WaitingCount,
  },
  Problems: {
    load: async () => (await import('../tabs/problems/problems-tab.tsx')).ProblemsTab,
    Count: ProblemCount,
  },
  Deprecations: {
    load: async () => (await import('../tabs/deprecations/deprecations-tab.tsx')).DeprecationsTab,
    Count: DeprecationCount,
  },
  Promises: { load: async () => (await import('../tabs/promises/promises-tab.tsx')).PromisesTab },
  Performance: {
    load: async () => (await import('../tabs/performance/performance-tab.tsx')).PerformanceTab,
  },
  Info: { load: async () => (await import('../tabs/info/info-tab.tsx')).InfoTab },
};

export const tabs: Tab[] = tabNames.map((name) => ({ name, ...views[name] }));

/** The buttons to the left of the tabs. */
export const toolbarButtons: ComponentType[] = [PickButton];
