/**
 * The DOM events that the scripts in one frame talk through. They are not `message` events, which
 * apps listen to, and they need no global.
 */
export const events = {
  /** Hook to anyone: Ember has loaded. */
  ember: 'emberscope:ember',
  /** Relay to hook: a panel waits, so keep the traps set. Cancelled if Ember is here already. */
  wait: 'emberscope:wait',
  /** To the hook: remove every trap. Cancelled by the hook. */
  disableHook: 'emberscope:stand-down',
  /** From the hook as it starts. Cancelled on a site that the user did not choose. */
  start: 'emberscope:start',
  /** Agent to hook: `detail` is an array, to which the hook adds each `Namespace` class that it caught. */
  find: 'emberscope:find',
  /** Relay to agent: a panel is listening. Cancelled by an agent that is running. */
  open: 'emberscope:open',
  /** Relay to agent: the line dropped, and may come back. */
  disconnect: 'emberscope:drop',
  /** Relay to agent: the panel has closed. */
  close: 'emberscope:close',
  /** Agent to anyone: `detail` describes an error in Emberscope's own code. The tests listen for it. */
  fault: 'emberscope:fault',
  toAgent: 'emberscope:to-agent',
  toPanel: 'emberscope:to-panel',
  /** From the script of "Reload and record": `detail` names the recorder. */
  record: 'emberscope:record',
  /** From code that the panel evaluates: `detail.id` is a handle, and the agent fills in `detail.value`. */
  resolveHandle: 'emberscope:take',
  /** Agent to relay: name the node that "Inspect Ember component" was chosen on, once. */
  whichClicked: 'emberscope:which-clicked',
  /** The relay's answer. It is dispatched on that node, since an object cannot cross between worlds. */
  clicked: 'emberscope:clicked',
} as const;

/** Returns whether a listener cancelled the event, which is how it says yes. */
export function dispatchCancelable(type: string, detail?: unknown): boolean {
  return !dispatchEvent(new CustomEvent(type, { detail, cancelable: true }));
}

export function detailOf(event: Event): unknown {
  return (event as CustomEvent<unknown>).detail;
}
