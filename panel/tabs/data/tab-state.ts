import { batch, type Signal } from '@preact/signals';
import { useAppState } from '../../ui/saved-state.ts';

/** The state that the views of the Data tab share. */
export interface DataTabState {
  view: Signal<string>;
  /** This is unset until the user picks one of several stores. */
  store: Signal<string | undefined>;
  type: Signal<string | undefined>;
  /** Whether the search covers every model. */
  allModels: Signal<boolean>;
  /** Whether secrets are revealed. */
  unmasked: Signal<boolean>;
  /** Shows a model's records, or another view of it. */
  openModel(type: string, view?: string): void;
}

export function useDataTabState(): DataTabState {
  const view = useAppState('data.view', 'Records');
  const type = useAppState<string | undefined>('data.type', undefined);
  const allModels = useAppState('data.allModels', false);
  return {
    view,
    type,
    allModels,
    store: useAppState<string | undefined>('data.store', undefined),
    unmasked: useAppState('data.unmasked', false),
    openModel: (name, viewName = 'Records') =>
      batch(() => {
        view.value = viewName;
        type.value = name;
        allModels.value = false;
      }),
  };
}
