// This script is registered for the sites that the user has inspected or chosen. It tells the hook so.
import { events } from '../../extension/protocol/events.ts';

addEventListener(events.detectInspection, (event) => event.preventDefault());
