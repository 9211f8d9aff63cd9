import type { JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { dataAdapterName } from '../../../extension/protocol/data.ts';
import { Notice } from '../../ui/notice.tsx';
import { Split } from '../../ui/split.tsx';
import { useFeed } from '../../ui/use-feed.ts';
import { DataAdapterBanner, DataAdapterOffer } from './data-adapter.tsx';
import { useDataTabState } from './tab-state.ts';
import { ModelList } from './model-list.tsx';

export interface DataViewProps {
  /** In a view beside the model list, this is absent until the app has created a store. */
  store: string | undefined;
  /** This is absent in a search of all models. */
  type: string | undefined;
}

/** Shows the list of models beside a view of the selected one. */
export function ModelSplit({
  renderView,
}: {
  renderView: (props: DataViewProps) => JSX.Element;
}): JSX.Element {
  const tabState = useDataTabState();
  const { answer, error } = useFeed('data.models', { store: tabState.store.value });
  const { stores = [], models = [] } = answer ?? {};
  const firstWithRecords = models.find(({ count }) => count > 0)?.type;
  const showsAllModels = tabState.allModels.value && tabState.view.value === 'Records';
  const type = showsAllModels ? undefined : (tabState.type.value ?? firstWithRecords ?? models[0]?.type);

  // The default is stored once, so that the grid does not switch when an earlier model gets its first record.
  useLayoutEffect(() => void (tabState.type.value ??= firstWithRecords), [firstWithRecords]);

  const usesAdapter = tabState.store.value === dataAdapterName;
  const withBanner = (view: JSX.Element): JSX.Element => (
    <>
      {(answer ? answer.hasDataAdapter : usesAdapter) && <DataAdapterBanner />}
      {view}
    </>
  );

  if (error) return withBanner(<Notice kind="error">{error}</Notice>);
  if (!answer) return <Notice>Loading…</Notice>;
  if (answer.hasDataAdapter && answer.store === undefined) return <DataAdapterOffer />;
  if (answer.store === dataAdapterName && tabState.view.value !== 'Records')
    return withBanner(<Notice>A data adapter lists records, but does not describe their models.</Notice>);
  if (models.length === 0) {
    return withBanner(
      answer.store === undefined ? (
        <Notice title="No store">
          This app has no Ember Data store, or has not created it yet. Its records will show here once it
          does.
        </Notice>
      ) : (
        <Notice title="No models">The store is empty. Records will show here as the app loads them.</Notice>
      ),
    );
  }
  return withBanner(
    <Split label="the models" share={0.17}>
      <>
        {stores.length > 1 && !usesAdapter && (
          <div class="toolbar">
            <select
              aria-label="Store"
              value={answer.store}
              onChange={(event) => (tabState.store.value = event.currentTarget.value)}
            >
              {stores.map((name) => (
                <option key={name}>{name}</option>
              ))}
            </select>
          </div>
        )}
        <ModelList
          models={models}
          selected={type}
          onSelect={(name) => tabState.openModel(name, tabState.view.value)}
        />
      </>
      {renderView({ store: answer.store, type })}
    </Split>,
  );
}
