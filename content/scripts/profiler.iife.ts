// This script runs just before the agent's when Chrome's Performance panel records, and tells that script what to do.
import { dispatchCancelable, events } from '../../extension/protocol/events.ts';

const isAlreadyRunning = dispatchCancelable(events.startProfiling);
addEventListener(
  isAlreadyRunning ? events.agentStarting : events.detectProfiling,
  (event) => event.preventDefault(),
  { once: true },
);
