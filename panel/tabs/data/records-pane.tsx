import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { type Selection, type StateFilter, stateFilters } from '../../../extension/protocol/data.ts';
import type { Sort } from '../../../extension/protocol/rows.ts';
import { Checkbox, SearchBox } from '../../ui/controls.tsx';
import { useAppState } from '../../ui/saved-state.ts';
import { DataToolbar } from './data-toolbar.tsx';
import { useDataTabState } from './tab-state.ts';
import { ColumnMenu, useColumnLayout } from './column-menu.tsx';
import { csv, json } from './export-formats.ts';
import { useExport } from './use-export.tsx';
import { Menu } from './menu.tsx';
import { RecordGrid } from './record-grid.tsx';
import { SecretsButton } from './secrets-button.tsx';

/** Shows the toolbar and the grid for one model, or for all models if there is no type. */
export function RecordsPane({ store, type }: Pick<Selection, 'store' | 'type'>): JSX.Element {
  const { allModels, unmasked } = useDataTabState();
  const search = useAppState('data.search', '');
  const state = useAppState<StateFilter | undefined>('data.state', undefined);
  const stateKey = `data.records.${type ?? '*'}`;
  const sort = useAppState<Sort | undefined>(`${stateKey}.sort`, undefined);
  const attributes = useSignal<string[]>([]);
  const layout = useColumnLayout(type);
  const selection: Selection = {
    store,
    type,
    search: search.value,
    state: state.value,
    sort: sort.value,
    unmasked: unmasked.value,
  };
  const exporter = useExport(selection);

  return (
    <>
      <DataToolbar>
        <SearchBox text={search} placeholder="Search, or views>10 is:dirty" />
        <select
          aria-label="State"
          value={state.value ?? ''}
          onChange={({ currentTarget: { value } }) =>
            (state.value = stateFilters.find((each) => each === value))
          }
        >
          <option value="">Any state</option>
          {stateFilters.map((each) => (
            <option key={each}>{each}</option>
          ))}
        </select>
        <Checkbox label="All models" checked={allModels} />
        <span class="data-tools">
          <SecretsButton />
          <ColumnMenu layout={layout} attributes={attributes.value} />
          <Menu icon="download" label="Export" disabled={store === undefined} closesOnClick>
            {[json, csv].map((format) => (
              <button
                key={format.label}
                type="button"
                class="menu-item"
                onClick={() => exporter.save(format)}
              >
                Export as {format.label}
              </button>
            ))}
          </Menu>
        </span>
      </DataToolbar>
      {exporter.status}
      <RecordGrid
        key={`${store}\n${stateKey}`}
        stateKey={stateKey}
        selection={selection}
        sort={sort}
        layout={layout}
        attributes={attributes}
        onCopy={exporter.copy}
      />
    </>
  );
}
