import type { Signal } from '@preact/signals';
import type { FoundView } from '../../../extension/protocol/view-tree.ts';
import type { AppClient } from '../../../extension/client/app-client.ts';
import { useWorkspace } from '../../ui/context.ts';
import { useAppState } from '../../ui/saved-state.ts';
import { useList } from '../../ui/use-rows.ts';

interface Narrowing {
  /** A handle means nothing to the app that follows a reload. */
  app: AppClient;
  id: number;
  name: string;
}

/** The row that the tree is narrowed to. */
export function useNarrowing(): Signal<Narrowing | undefined> {
  return useAppState<Narrowing | undefined>('viewTree.narrowing', undefined);
}

/** Selects a row that was found elsewhere, whatever the tree's search, narrowing and expansion. */
export function useSelectView(): (found: FoundView) => void {
  const { inspect, openTab } = useWorkspace();
  const list = useList('viewTree.rows');
  const search = useAppState('viewTree.search', '');
  const narrowing = useNarrowing();
  return ({ key, subject }) => {
    search.value = '';
    narrowing.value = undefined;
    list.selected.value = key;
    list.reveal(key);
    inspect(subject);
    openTab('View Tree');
  };
}
