// While a panel is open, this script and then the agent run at the start of every page on the inspected app's host.
// A browser cannot limit that to one tab, so this stops the agent wherever the previous page did not ask for it.
import { events } from '../../extension/protocol/events.ts';
import { handoverKey } from '../../extension/protocol/handover.ts';

function hasHandover(): boolean {
  try {
    return sessionStorage.getItem(handoverKey()) !== null;
  } catch {
    return false;
  }
}

if (!hasHandover()) addEventListener(events.agentStarting, (event) => event.preventDefault(), { once: true });
