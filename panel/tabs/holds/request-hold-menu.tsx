import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { allModels, type FailureStatus, failureStatuses } from '../../../extension/protocol/holds.ts';
import { useAppState } from '../../ui/saved-state.ts';
import { useFeed } from '../../ui/use-feed.ts';
import { Menu } from '../data/menu.tsx';
import { HoldButtons } from './hold-buttons.tsx';
import './holds.css';

function HoldForm({ selectedCall }: { selectedCall: string | undefined }): JSX.Element {
  const { answer, error } = useFeed('holds.models', {});
  const lastModel = useAppState('holds.model', allModels);
  const status = useAppState<FailureStatus>('holds.status', 500);
  const [chosen, setChosen] = useState<string>();
  const reason = error ?? answer?.unavailable;
  if (reason) return <p class="hold-form muted">{reason}</p>;
  const models = answer?.models ?? [];
  // A call reads as `findRecord post 1`.
  const candidates = [chosen, selectedCall?.split(' ')[1], lastModel.value];
  const model = candidates.find((name) => name === allModels || models.includes(name ?? '')) ?? allModels;

  return (
    <div class="hold-form">
      <label>
        Model
        <select
          aria-label="Model"
          value={model}
          onChange={({ currentTarget }) => setChosen((lastModel.value = currentTarget.value))}
        >
          <option value={allModels}>All models</option>
          {models.map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      </label>
      <label>
        Status
        <select
          aria-label="Status"
          title="The status that Fail answers with"
          value={status.value}
          onChange={({ currentTarget }) => (status.value = Number(currentTarget.value) as FailureStatus)}
        >
          {Object.entries(failureStatuses).map(([code, text]) => (
            <option key={code} value={code}>
              {code} {text}
            </option>
          ))}
        </select>
      </label>
      <HoldButtons
        target={{ kind: 'requests', name: model }}
        status={status.value}
        unavailable={answer ? undefined : 'The models are being read.'}
      />
    </div>
  );
}

/** The model of the selected request is offered first. */
export function RequestHoldMenu({ selectedCall }: { selectedCall: string | undefined }): JSX.Element {
  return (
    <span class="hold-menu">
      <Menu icon="pause" label="Hold or fail" showsLabel>
        <HoldForm selectedCall={selectedCall} />
      </Menu>
    </span>
  );
}
