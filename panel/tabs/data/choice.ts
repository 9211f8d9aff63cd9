import { batch, type Signal } from '@preact/signals';
import { useAppState } from '../../ui/saved-state.ts';

/** What the views of the Data tab share. */
export interface DataChoice {
  view: Signal<string>;
  /** Unset until the user picks one of several. */
  store: Signal<string | undefined>;
  type: Signal<string | undefined>;
  /** The search spans every model. */
  allModels: Signal<boolean>;
  /** Secrets are revealed. */
  unmasked: Signal<boolean>;
  /** Shows a model's records, or another view of it. */
  openModel(type: string, view?: string): void;
}

export function useDataChoice(): DataChoice {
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
