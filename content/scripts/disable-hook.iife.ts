// Registered for the sites that the user did not choose. Whichever of this and the hook runs first,
// the hook is gone before the page's first script.
import { dispatchCancelable, events } from '../../extension/protocol/events.ts';

dispatchCancelable(events.disableHook);
addEventListener(events.start, (event) => event.preventDefault());
