import { useMemo } from 'preact/hooks';
import type { RowsQuery } from '../../extension/protocol/rows.ts';
import type { Value } from '../../extension/protocol/value.ts';
import { useList } from '../ui/use-rows.ts';

interface ObjectView {
  openValues: RowsQuery['toggled'];
  selected?: string;
  scrollTop: number;
  start: number;
}

const viewsByBreadcrumb = new WeakMap<Value, ObjectView>();
let shownBreadcrumb: Value | undefined;

const isSection = ([key]: RowsQuery['toggled'][number]): boolean => key.startsWith('#');

/**
 * Sets the list up for a newly shown object. Back finds an object as it was left. Open values also carry over to an
 * object of the same name, such as the next component in a list, and closed sections carry over to every object.
 */
export function useListForObject(breadcrumb: Value | undefined): void {
  const list = useList('inspector');
  useMemo(() => {
    const { toggled } = list.expansion.peek();
    const left: ObjectView = {
      openValues: toggled.filter((toggle) => !isSection(toggle)),
      selected: list.selected.peek(),
      scrollTop: list.scrollTop.peek(),
      start: list.range.peek().start,
    };
    if (shownBreadcrumb) viewsByBreadcrumb.set(shownBreadcrumb, left);
    const openValues = breadcrumb?.text === shownBreadcrumb?.text ? left.openValues : [];
    const view = (breadcrumb && viewsByBreadcrumb.get(breadcrumb)) ?? { openValues, scrollTop: 0, start: 0 };
    shownBreadcrumb = breadcrumb;
    list.expansion.value = { toggled: [...toggled.filter(isSection), ...view.openValues] };
    list.selected.value = view.selected;
    list.pendingIndex.value = undefined;
    list.scrollTop.value = view.scrollTop;
    list.range.value = { ...list.range.peek(), start: view.start };
  }, []);
}
