// This script is registered for the sites that the user did not enable. It may run before or after the hook,
// so it both stops a running hook and prevents one from starting.
import { dispatchCancelable, events } from '../../extension/protocol/events.ts';

dispatchCancelable(events.disableHook);
addEventListener(events.hookStarting, (event) => event.preventDefault());
