import type { JSX } from 'preact';
import type { FailureStatus, Hold, HoldTarget } from '../../../extension/protocol/holds.ts';
import { useWorkspace } from '../../ui/context.ts';
import { Badge } from '../../ui/controls.tsx';
import { useHold } from './use-holds.ts';
import './holds.css';

const hints = {
  route: {
    hold: 'Make the model hook wait until it is released, to see the loading state',
    fail: 'Make the model hook reject, to see the error state',
  },
  requests: {
    hold: 'Make the next requests wait until they are released',
    fail: 'Answer the next requests with this status',
  },
};

interface Props {
  target: HoldTarget;
  status?: FailureStatus;
  /** Why the target cannot be held. */
  unavailable?: string;
}

/** Each button starts its mode, or ends it if it is on. */
export function HoldButtons({ target, status, unavailable }: Props): JSX.Element {
  const { app, showFailure } = useWorkspace();
  const hold = useHold(target);

  function button(mode: Hold['mode'], label: string): JSX.Element {
    const isOn = hold?.mode === mode && (mode === 'hold' || hold.status === status);
    function toggle(): void {
      showFailure(
        isOn ? app.call('holds.end', { target }) : app.call('holds.start', { ...target, mode, status }),
      );
    }
    return (
      <button
        type="button"
        class="button"
        aria-pressed={isOn}
        disabled={unavailable !== undefined}
        title={unavailable ?? (isOn ? 'Release' : hints[target.kind][mode])}
        onClick={toggle}
      >
        {label}
      </button>
    );
  }

  return (
    <span class="hold-buttons">
      {button('hold', 'Hold')}
      {button('fail', 'Fail')}
    </span>
  );
}

export function RouteHoldButtons({ name, isSubstate }: { name: string; isSubstate: boolean }): JSX.Element {
  const unavailable = isSubstate ? 'The router runs no model hook for a substate.' : undefined;
  return <HoldButtons target={{ kind: 'route', name }} unavailable={unavailable} />;
}

export function RouteHoldMark({ name }: { name: string }): JSX.Element | null {
  const hold = useHold({ kind: 'route', name });
  return hold ? <Badge tone="yellow">{hold.mode === 'hold' ? 'held' : 'fails'}</Badge> : null;
}
