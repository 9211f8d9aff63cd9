import type { Signal } from '@preact/signals';
import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { TabName } from '../../extension/protocol/tabs.ts';
import type { Value } from '../../extension/protocol/value.ts';
import type { AppClient } from '../../extension/client/app-client.ts';

/** The state that all views of the chosen app share. Choosing another app, or reloading, creates a new workspace. */
export interface Workspace {
  app: AppClient;
  /** The inspector's breadcrumbs. The last is the object that it shows. */
  breadcrumbs: Signal<Value[]>;
  /** Shows a value in the inspector and resets the breadcrumbs. */
  inspect: (value: Value | undefined) => void;
  /** True until the selection from before a reload has been inspected again. */
  restoring: boolean;
  openTab: (name: TabName) => void;
  /** Shows a banner if something that the user asked for fails. */
  showFailure: (work: Promise<unknown>) => void;
}

export const WorkspaceContext = createContext<Workspace | undefined>(undefined);

export function useWorkspace(): Workspace {
  const workspace = useContext(WorkspaceContext);
  if (!workspace) throw new Error('This view needs an app.');
  return workspace;
}
