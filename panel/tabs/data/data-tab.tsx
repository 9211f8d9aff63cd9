import type { ComponentType, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { useRequestRecording } from '../requests/use-recording.ts';
import { Boundary } from '../../ui/boundary.tsx';
import { Toolbar } from '../../ui/controls.tsx';
import { lazyView } from '../../ui/lazy-view.tsx';
import { ModelView } from '../models/model-view.tsx';
import { RequestsView } from '../requests/requests-view.tsx';
import { ViewControlsSlot } from './data-toolbar.tsx';
import { ModelSplit, type DataViewProps } from './model-split.tsx';
import { useDataTabState } from './tab-state.ts';
import { RecordsPane } from './records-pane.tsx';
import './data.css';

interface DataView {
  name: string;
  /** Whether the view is shown beside the list of models, and is given the selected one. */
  hasModelList?: boolean;
  load(): Promise<ComponentType<DataViewProps>>;
}

const views: [DataView, ...DataView[]] = [
  { name: 'Records', hasModelList: true, load: () => Promise.resolve(RecordsPane) },
  {
    name: 'Model',
    hasModelList: true,
    load: () => Promise.resolve(ModelView),
  },
  { name: 'Diagram', load: async () => (await import('../models/diagram-view.tsx')).DiagramView },
  { name: 'Requests', load: () => Promise.resolve(RequestsView) },
];

function LazyView({ view, ...props }: DataViewProps & { view: DataView }): JSX.Element {
  const View = lazyView(view.load);
  return <Boundary>{View && <View {...props} />}</Boundary>;
}

export function DataTab(): JSX.Element {
  useRequestRecording();
  const tabState = useDataTabState();
  const view = views.find(({ name }) => name === tabState.view.value) ?? views[0];
  const renderView = (props: DataViewProps): JSX.Element => (
    <LazyView key={view.name} view={view} {...props} />
  );
  const [slot, setSlot] = useState<HTMLElement | null>(null);
  return (
    <ViewControlsSlot.Provider value={slot}>
      <Toolbar>
        <div class="data-views" role="group" aria-label="Data views">
          {views.map(({ name }) => (
            <button
              key={name}
              type="button"
              aria-pressed={name === view.name}
              onClick={() => (tabState.view.value = name)}
            >
              {name}
            </button>
          ))}
        </div>
        <div ref={setSlot} class="data-view-controls" />
      </Toolbar>
      {view.hasModelList ? (
        <ModelSplit renderView={renderView} />
      ) : (
        renderView({ store: tabState.store.value, type: tabState.type.value })
      )}
    </ViewControlsSlot.Provider>
  );
}
