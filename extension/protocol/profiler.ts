// The messages on the port between the DevTools page and the background worker, for Chrome's Performance panel.

export const profilerPort = 'profiler';

/** This script asks for the Ember tracks. The agent's script must follow it. */
export const profilerFile = 'profiler.js';

/**
 * `hostPatterns` are the hosts on which this tab has run Ember. The DevTools page keeps them, because the worker may
 * restart, and because "Record and reload" starts its recording on a blank page.
 */
export interface FromProfiler {
  type: 'idle' | 'start' | 'stop';
  tabId: number;
  hostPatterns: string[];
}

export type ToProfiler = { hostPattern: string };
