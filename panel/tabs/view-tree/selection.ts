import type { Signal } from '@preact/signals';
import type { FoundView } from '../../../extension/protocol/view-tree.ts';
import type { AppClient } from '../../../extension/client/app-client.ts';
import { useWorkspace } from '../../ui/context.ts';
import { useAppState } from '../../ui/saved-state.ts';
import { useList } from '../../ui/use-rows.ts';
import { useHidesInternals } from './origin.tsx';

interface Narrowing {
  /** The app that `id` belongs to. After a reload the same id would mean another object. */
  app: AppClient;
  id: number;
  name: string;
}

/** Holds the row on which the user chose "Show only this branch". */
export function useNarrowing(): Signal<Narrowing | undefined> {
  return useAppState<Narrowing | undefined>('viewTree.narrowing', undefined);
}

/** Returns a function that selects a row, and undoes any search, narrowing or collapsing that would hide it. */
export function useSelectView(): (found: FoundView) => void {
  const { inspect, openTab } = useWorkspace();
  const list = useList('viewTree.rows');
  const properties = useList('inspector');
  const search = useAppState('viewTree.search', '');
  const narrowing = useNarrowing();
  const hidesInternals = useHidesInternals();
  return ({ key, subject, binding, isInternal }) => {
    if (isInternal) hidesInternals.value = false;
    search.value = '';
    narrowing.value = undefined;
    list.selected.value = key;
    list.reveal(key);
    inspect(subject);
    if (binding) properties.reveal(binding);
    openTab('View Tree');
  };
}
