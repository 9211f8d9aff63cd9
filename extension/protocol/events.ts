/**
 * The DOM events through which the scripts in one frame communicate. We avoid `message` events,
 * which apps listen to, and a shared global, which pages could see.
 */
export const events = {
  /** The hook announces that Ember has loaded. */
  emberLoaded: 'emberscope:ember-loaded',
  /**
   * The relay tells the hook that a panel is open, so the traps should stay. The hook cancels it if it has
   * found Ember.
   */
  detectEmber: 'emberscope:detect-ember',
  /** The relay asks whether an agent has come from the previous page, and waits for its app. That agent cancels it. */
  detectAgent: 'emberscope:detect-agent',
  /** The agent's script dispatches this first, and does nothing if it is cancelled. A running agent cancels it. */
  agentStarting: 'emberscope:agent-starting',
  /** The hook asks whether anyone inspects this site. If so, the event is cancelled. */
  detectInspection: 'emberscope:detect-inspection',
  /** Tells the hook to remove its traps and listeners. */
  disableHook: 'emberscope:disable-hook',
  /**
   * The hook dispatches this before it starts. It is cancelled if the site is not enabled, or if a hook runs
   * already.
   */
  hookStarting: 'emberscope:hook-starting',
  /** The agent passes an array as `detail`, and the hook adds each `Namespace` class, followed by its run loop. */
  collectNamespaces: 'emberscope:collect-namespaces',
  /** The agent passes an array as `detail`, and the hook adds the last uncaught errors of the page. */
  collectErrors: 'emberscope:collect-errors',
  /** The relay tells the agent that a panel is listening. A running agent cancels it. */
  open: 'emberscope:open',
  /** The relay tells the agent that the connection was lost and may come back. */
  disconnect: 'emberscope:disconnect',
  /** The relay tells the agent that the panel has closed. */
  close: 'emberscope:close',
  /** The agent describes an error in its own code in `detail`. The tests listen for it. */
  fault: 'emberscope:fault',
  /** Chrome's Performance panel has started to record. Whatever writes the Ember tracks cancels it. */
  startProfiling: 'emberscope:start-profiling',
  stopProfiling: 'emberscope:stop-profiling',
  /** The agent's script asks whether it was injected only to write those tracks. */
  detectProfiling: 'emberscope:detect-profiling',
  /** A new agent tells a script that only writes the tracks to end. That script cancels it. */
  takeOverProfiling: 'emberscope:take-over-profiling',
  toAgent: 'emberscope:to-agent',
  toPanel: 'emberscope:to-panel',
  /** The script of "Reload and record" names a recorder in `detail`. */
  record: 'emberscope:record',
  /** The same, for a recorder of another tab than the one in which the button was pressed. */
  recordExtra: 'emberscope:record-extra',
  /**
   * Code that the panel evaluates passes an agent's id and a handle as `detail.agent` and `detail.id`. That agent fills
   * in `detail.frame` and `detail.value`.
   */
  resolveHandle: 'emberscope:resolve-handle',
  /**
   * The agent asks the relay for the node on which "Inspect Ember component" was chosen. The relay answers
   * only once.
   */
  requestMenuTarget: 'emberscope:which-clicked',
  /** The relay answers by dispatching this on that node, because an object cannot cross between worlds. */
  menuTarget: 'emberscope:clicked',
} as const;

/** Returns whether a listener cancelled the event, which is how listeners answer "yes". */
export function dispatchCancelable(type: string, detail?: unknown): boolean {
  return !dispatchEvent(new CustomEvent(type, { detail, cancelable: true }));
}

export function detailOf(event: Event): unknown {
  return (event as CustomEvent<unknown>).detail;
}
