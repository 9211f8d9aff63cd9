import type { Signal } from '@preact/signals';
import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { TabName } from '../../extension/protocol/tabs.ts';
import type { Value } from '../../extension/protocol/value.ts';
import type { AppClient } from '../../extension/client/app-client.ts';

/** What every view of the chosen app shares. A new app, or a reload, gets a new one. */
export interface Workspace {
  app: AppClient;
  /** The inspector's breadcrumbs. The last is the object that it shows. */
  breadcrumbs: Signal<Value[]>;
  /** Shows a value in the inspector, on a new trail. */
  inspect: (value: Value | undefined) => void;
  /** True until the selection from before a reload has been inspected again. */
  restoring: boolean;
  openTab: (name: TabName) => void;
  /** Shows the failure of something that the user asked for. */
  showFailure: (work: Promise<unknown>) => void;
}

export const WorkspaceContext = createContext<Workspace | undefined>(undefined);

export function useWorkspace(): Workspace {
  const workspace = useContext(WorkspaceContext);
  if (!workspace) throw new Error('This view needs an app.');
  return workspace;
}
