import type { ComponentType } from 'preact';

export interface Tab {
  name: string;
  /** A tab's code loads when it is first opened. */
  load(): Promise<ComponentType>;
  /** Follows the name, also while another tab is open. */
  Count?: ComponentType;
}

/** In this order: View Tree, Routes, Data, Container, Timeline, Problems, Deprecations, Promises, Performance, Info. */
export const tabs: Tab[] = [
  { name: 'Routes', load: async () => (await import('../routes/routes-tab.tsx')).RoutesTab },
  { name: 'Data', load: async () => (await import('../data/data-tab.tsx')).DataTab },
  { name: 'Container', load: async () => (await import('../container/container-tab.tsx')).ContainerTab },
  // One line for each tab.
];

/** Buttons to the left of the tabs. */
export const tools: ComponentType[] = [
  // One line for each tool.
];
