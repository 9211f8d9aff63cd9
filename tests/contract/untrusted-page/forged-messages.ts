import { events } from '../../../extension/protocol/events.ts';

/** Returns page code that sends the value of an expression to the panel, as the agent would. */
export const sendToPanel = (expression: string) =>
  `dispatchEvent(new CustomEvent('${events.toPanel}', { detail: ${expression} }))`;

export const sendMalformedMessage = sendToPanel(`'{"t":"q","m":"constructor","a":[]}'`);
