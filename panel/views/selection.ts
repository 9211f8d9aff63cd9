import type { FoundView } from '../../extension/protocol/views.ts';
import { useWorkspace } from '../ui/context.ts';
import { useRemembered } from '../ui/remembered.ts';
import { useList } from '../ui/use-rows.ts';

/** Selects a row that was found elsewhere, whatever the tree's search and expansion. */
export function useSelectView(): (found: FoundView) => void {
  const { inspect, openTab } = useWorkspace();
  const list = useList('views.rows');
  const search = useRemembered('views.search', '');
  return ({ key, subject }) => {
    search.value = '';
    list.selected.value = key;
    list.reveal(key);
    inspect(subject);
    openTab('View Tree');
  };
}
