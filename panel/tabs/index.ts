// The shell loads all tabs as one file, after it has drawn itself. A file for each tab would repeat many imports.
export { ViewTreeTab } from './view-tree/view-tree-tab.tsx';
export { RoutesTab } from './routes/routes-tab.tsx';
export { DataTab } from './data/data-tab.tsx';
export { ContainerTab } from './container/container-tab.tsx';
export { TimelineTab } from './timeline/timeline-tab.tsx';
export { WaitingTab } from './waiting/waiting-tab.tsx';
export { ProblemsTab } from './problems/problems-tab.tsx';
export { DeprecationsTab } from './deprecations/deprecations-tab.tsx';
export { PromisesTab } from './promises/promises-tab.tsx';
export { PerformanceTab } from './performance/performance-tab.tsx';
export { InfoTab } from './info/info-tab.tsx';
