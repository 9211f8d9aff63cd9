// The DOM events through which the scripts in one frame communicate. We avoid `message` events, which apps listen to,
// and a shared global, which pages could see. Each is a constant of its own, so that a script bundles only its own.

/** The hook announces that Ember has loaded. */
export const emberLoaded = 'emberscope:ember-loaded';
/**
 * The relay tells the hook that a panel is open, so the traps should stay. The hook cancels it if it has
 * found Ember.
 */
export const detectEmber = 'emberscope:detect-ember';
/** The relay asks whether an agent has come from the previous page, and waits for its app. That agent cancels it. */
export const detectAgent = 'emberscope:detect-agent';
/** The agent's script dispatches this first, and does nothing if it is cancelled. A running agent cancels it. */
export const agentStarting = 'emberscope:agent-starting';
/** The hook asks whether anyone inspects this site. If so, the event is cancelled. */
export const detectInspection = 'emberscope:detect-inspection';
/** Tells the hook to remove its traps and listeners. */
export const disableHook = 'emberscope:disable-hook';
/**
 * The hook dispatches this before it starts. It is cancelled if the site is not enabled, or if a hook runs
 * already.
 */
export const hookStarting = 'emberscope:hook-starting';
/** The agent passes an array as `detail`, and the hook adds each `Namespace` class, followed by its run loop. */
export const collectNamespaces = 'emberscope:collect-namespaces';
/** The agent passes an array as `detail`, and the hook adds the last uncaught errors of the page. */
export const collectErrors = 'emberscope:collect-errors';
/** The relay tells the agent that a panel is listening. A running agent cancels it. */
export const open = 'emberscope:open';
/** The relay tells the agent that the connection was lost and may come back. */
export const disconnect = 'emberscope:disconnect';
/** The relay tells the agent that the panel has closed. */
export const close = 'emberscope:close';
/** The agent describes an error in its own code in `detail`. The tests listen for it. */
export const fault = 'emberscope:fault';
/** Chrome's Performance panel has started to record. Whatever writes the Ember tracks cancels it. */
export const startProfiling = 'emberscope:start-profiling';
export const stopProfiling = 'emberscope:stop-profiling';
/** The agent's script asks whether it was injected only to write those tracks. */
export const detectProfiling = 'emberscope:detect-profiling';
/** A new agent tells a script that only writes the tracks to end. That script cancels it. */
export const takeOverProfiling = 'emberscope:take-over-profiling';
export const toAgent = 'emberscope:to-agent';
export const toPanel = 'emberscope:to-panel';
/** The script of "Reload and record" names a recorder in `detail`. */
export const record = 'emberscope:record';
/** The same, for a recorder of another tab than the one in which the button was pressed. */
export const recordExtra = 'emberscope:record-extra';
/**
 * Code that the panel evaluates passes an agent's id and a handle as `detail.agent` and `detail.id`. That agent fills
 * in `detail.frame` and `detail.value`.
 */
export const resolveHandle = 'emberscope:resolve-handle';
/**
 * The agent asks the relay for the node on which "Inspect Ember component" was chosen. The relay answers
 * only once.
 */
export const requestMenuTarget = 'emberscope:which-clicked';
/** The relay answers by dispatching this on that node, because an object cannot cross between worlds. */
export const menuTarget = 'emberscope:clicked';
