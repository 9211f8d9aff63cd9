import type { ComponentType, JSX } from 'preact';
import { useRequestRecording } from '../requests/use-recording.ts';
import { Boundary } from '../../ui/boundary.tsx';
import { lazyView } from '../../ui/lazy-view.tsx';
import { BesideModels, type ModelProps } from './beside-models.tsx';
import { useDataChoice } from './choice.ts';
import { RecordsPane } from './records-pane.tsx';
import './data.css';

interface DataView {
  name: string;
  /** It shows beside the list of models, and gets the chosen one. */
  ofModel?: boolean;
  load(): Promise<ComponentType<ModelProps>>;
}

const views: [DataView, ...DataView[]] = [
  { name: 'Records', ofModel: true, load: () => Promise.resolve(RecordsPane) },
  { name: 'Model', ofModel: true, load: async () => (await import('../models/model-view.tsx')).ModelView },
  { name: 'Diagram', load: async () => (await import('../models/diagram-view.tsx')).DiagramView },
  { name: 'Requests', load: async () => (await import('../requests/requests-view.tsx')).RequestsView },
];

function Loaded({ view, ...props }: ModelProps & { view: DataView }): JSX.Element {
  const View = lazyView(view.load);
  return <Boundary>{View && <View {...props} />}</Boundary>;
}

export function DataTab(): JSX.Element {
  useRequestRecording();
  const choice = useDataChoice();
  const view = views.find(({ name }) => name === choice.view.value) ?? views[0];
  const show = (props: ModelProps): JSX.Element => <Loaded key={view.name} view={view} {...props} />;
  return (
    <>
      <div class="toolbar data-views" role="group" aria-label="Data views">
        {views.map(({ name }) => (
          <button
            key={name}
            type="button"
            aria-pressed={name === view.name}
            onClick={() => (choice.view.value = name)}
          >
            {name}
          </button>
        ))}
      </div>
      {view.ofModel ? (
        <BesideModels show={show} />
      ) : (
        show({ store: choice.store.value, type: choice.type.value })
      )}
    </>
  );
}
