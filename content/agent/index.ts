// The script that is injected into a frame with Ember while a panel is open.
import { features } from './features/index.ts';
import { startAgent } from './runtime/agent.ts';

startAgent(features);
