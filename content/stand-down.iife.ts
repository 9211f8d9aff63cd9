// Registered for the sites that the user did not choose. Whichever of this and the hook runs first,
// the hook is gone before the page's first script.
import { announce, events } from '../extension/protocol/events.ts';

announce(events.standDown);
addEventListener(events.start, (event) => event.preventDefault());
