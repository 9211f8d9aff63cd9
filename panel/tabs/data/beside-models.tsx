import type { JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { Checkbox } from '../../ui/controls.tsx';
import { Notice } from '../../ui/notice.tsx';
import { useAppState } from '../../ui/saved-state.ts';
import { Split } from '../../ui/split.tsx';
import { useFeed } from '../../ui/use-feed.ts';
import { useDataChoice } from './choice.ts';
import { ModelList } from './model-list.tsx';

export interface ModelProps {
  /** Beside the models, absent until the app has made a store. */
  store: string | undefined;
  /** Absent in a search across models. */
  type: string | undefined;
}

/** The list of models, with a view of the chosen one. */
export function BesideModels({ show }: { show: (props: ModelProps) => JSX.Element }): JSX.Element {
  const choice = useDataChoice();
  const { answer, error } = useFeed('data.models', { store: choice.store.value });
  const { stores = [], models = [] } = answer ?? {};
  const firstFilled = models.find(({ count }) => count > 0)?.type;
  const spansAll = choice.allModels.value && choice.view.value === 'Records';
  const type = spansAll ? undefined : (choice.type.value ?? firstFilled ?? models[0]?.type);

  const hideEmpty = useAppState('data.hideEmpty', false);
  const byCount = useAppState('data.byCount', false);
  const listed = models.filter((model) => !hideEmpty.value || model.count > 0 || model.type === type);

  // Settled once, so that the grid does not jump when an earlier model gets its first record.
  useLayoutEffect(() => void (choice.type.value ??= firstFilled), [firstFilled]);

  if (error) return <Notice kind="error">{error}</Notice>;
  if (!answer) return <Notice>Loading…</Notice>;
  if (models.length === 0) {
    return stores.length === 0 ? (
      <Notice title="No store">
        This app has no Ember Data store, or has not made it yet. Its records will show here once it does.
      </Notice>
    ) : (
      <Notice title="No models">The store is empty. Records will show here as the app loads them.</Notice>
    );
  }
  return (
    <Split label="the models" share={0.2}>
      <>
        {stores.length > 1 && (
          <div class="toolbar">
            <select
              aria-label="Store"
              value={answer.store}
              onChange={(event) => (choice.store.value = event.currentTarget.value)}
            >
              {stores.map((name) => (
                <option key={name}>{name}</option>
              ))}
            </select>
          </div>
        )}
        <ModelList
          models={byCount.value ? listed.toSorted((a, b) => b.count - a.count) : listed}
          chosen={type}
          onChoose={(name) => choice.openModel(name, choice.view.value)}
        />
        <div class="toolbar model-options">
          <Checkbox label="Hide empty" checked={hideEmpty} />
          <Checkbox label="By count" checked={byCount} />
        </div>
      </>
      {show({ store: answer.store, type })}
    </Split>
  );
}
