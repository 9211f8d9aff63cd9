import type { ComponentType } from 'preact';
import { DeprecationCount } from '../deprecations/count.tsx';
import { ProblemCount } from '../problems/count.tsx';
import { PickButton } from '../views/pick-button.tsx';

export interface Tab {
  name: string;
  /** A tab's code loads when it is first opened. */
  load(): Promise<ComponentType>;
  /** Follows the name, also while another tab is open. */
  Count?: ComponentType;
}

export const tabs: Tab[] = [
  { name: 'View Tree', load: async () => (await import('../views/view-tree.tsx')).ViewTree },
  { name: 'Routes', load: async () => (await import('../routes/routes-tab.tsx')).RoutesTab },
  { name: 'Data', load: async () => (await import('../data/data-tab.tsx')).DataTab },
  { name: 'Container', load: async () => (await import('../container/container-tab.tsx')).ContainerTab },
  { name: 'Timeline', load: async () => (await import('../timeline/timeline-tab.tsx')).TimelineTab },
  {
    name: 'Problems',
    load: async () => (await import('../problems/problems-tab.tsx')).ProblemsTab,
    Count: ProblemCount,
  },
  {
    name: 'Deprecations',
    load: async () => (await import('../deprecations/deprecations-tab.tsx')).DeprecationsTab,
    Count: DeprecationCount,
  },
  { name: 'Promises', load: async () => (await import('../promises/promises-tab.tsx')).PromisesTab },
  {
    name: 'Performance',
    load: async () => (await import('../performance/performance-tab.tsx')).PerformanceTab,
  },
  { name: 'Info', load: async () => (await import('../info/info-tab.tsx')).InfoTab },
];

/** Buttons to the left of the tabs. */
export const tools: ComponentType[] = [PickButton];
