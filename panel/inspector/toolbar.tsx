import type { Signal } from '@preact/signals';
import type { JSX } from 'preact';
import { debugInfoActions, type Inspection } from '../../extension/protocol/inspector.ts';
import { IconButton, SearchBox, Toolbar } from '../ui/controls.tsx';
import { Icon } from '../ui/icon.tsx';

interface Props {
  filter: Signal<string>;
  flat: Signal<boolean>;
  actions: Inspection['actions'];
  onAction: (label: string) => void;
  onEvaluateAll: () => void;
}

const isAboutDebugInfo = ({ label }: { label: string }): boolean =>
  label === debugInfoActions.show || label === debugInfoActions.hide;

/** The filter, the object's own actions and the options of the list share one bar, to leave room for the rows. */
export function InspectorToolbar({ filter, flat, actions, onAction, onEvaluateAll }: Props): JSX.Element {
  const debugInfo = actions.find(isAboutDebugInfo);
  return (
    <Toolbar>
      <SearchBox text={filter} label="Filter properties" placeholder="Filter" />
      {actions
        .filter((action) => action !== debugInfo)
        .map(({ label, disabled, running }) => (
          <button
            key={label}
            type="button"
            class="button"
            title={disabled}
            disabled={disabled !== undefined || running}
            onClick={() => onAction(label)}
          >
            {label}
          </button>
        ))}
      {debugInfo && (
        <IconButton icon="bug" label={debugInfo.label} onClick={() => onAction(debugInfo.label)} />
      )}
      <span class="icon-button icon-checkbox">
        <Icon name="flat" />
        <input
          type="checkbox"
          aria-label="Flat list"
          title="Flat list: all properties, sorted by name"
          checked={flat.value}
          onChange={(event) => (flat.value = event.currentTarget.checked)}
        />
      </span>
      <IconButton icon="run" label="Evaluate all" onClick={onEvaluateAll} />
    </Toolbar>
  );
}
