import { batch, type Signal } from '@preact/signals';
import { useRemembered } from '../ui/remembered.ts';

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
  const view = useRemembered('data.view', 'Records');
  const type = useRemembered<string | undefined>('data.type', undefined);
  const allModels = useRemembered('data.allModels', false);
  return {
    view,
    type,
    allModels,
    store: useRemembered<string | undefined>('data.store', undefined),
    unmasked: useRemembered('data.unmasked', false),
    openModel: (name, viewName = 'Records') =>
      batch(() => {
        view.value = viewName;
        type.value = name;
        allModels.value = false;
      }),
  };
}
