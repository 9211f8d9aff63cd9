// The script that is injected into a frame with Ember while a panel is open, or while Chrome's Performance panel records.
import { dispatchCancelable, events } from '../../extension/protocol/events.ts';
import { features } from './features/index.ts';
import { profilerFeature } from './features/profiler/index.ts';
import { profileWithoutPanel } from './features/profiler/without-panel.ts';
import { startAgent } from './runtime/agent.ts';

if (dispatchCancelable(events.detectProfiling)) profileWithoutPanel();
else {
  // Two copies of this script cannot remove their wrappers in any order, so the earlier one ends first.
  const wasProfiling = dispatchCancelable(events.takeOverProfiling);
  startAgent([...features, profilerFeature]);
  if (wasProfiling) dispatchCancelable(events.startProfiling);
}
