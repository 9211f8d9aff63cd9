// The messages on the extension's ports. A page controls only the `text` that its own frame sends.

/** A `frame` has Ember. A `waiting` frame has only an agent so far, which the previous page asked for. */
export const ports = { panel: 'panel', frame: 'frame', waiting: 'waiting', devtools: 'devtools' } as const;

/**
 * The background worker sends this to every frame of a tab while its panel is open. A frame with Ember
 * answers by connecting.
 */
export const detectEmberMessage = 'detect-ember';

/** The background worker sends this to the frame in which "Inspect Ember component" was chosen. */
export const saveRightClickMessage = 'save-right-click';

export const agentFile = 'agent.js';
export const agentGateFile = 'agent-gate.js';
export const summaryFile = 'summary.js';
export const disableHookFile = 'disable-hook.js';
export const inspectedSiteFile = 'inspected-site.js';

/** The reason why a message from the page was refused. */
export type Refusal = 'malformed' | 'oversized' | 'too frequent';

export type FromRelay =
  { type: 'text'; text: string } | { type: 'refused'; reason: Refusal } | { type: 'inject' };
export type ToRelay = { type: 'text'; text: string } | { type: 'open' } | { type: 'close' };

export type FromPanel = { type: 'attach'; tabId: number } | { type: 'text'; channelId: number; text: string };

/** A channel is one connection to one frame. Its id comes from the background worker, never from the page. */
export type ToPanel = { channelId: number } & (
  | { type: 'connected'; frameId: number; url: string }
  | { type: 'disconnected' }
  | { type: 'text'; text: string }
  | { type: 'refused'; reason: Refusal }
);

/** An answer, or an error message for the user. */
export type Outcome<Answer = unknown> = { answer?: Answer; error?: undefined } | { error: string };

/** Numbers a feed's update, and says which rows it reuses from the previous one. */
export interface Sequence {
  serial: number;
  /**
   * For each row of the answer, its index in the previous update's answer, or -1 for the next of the rows that this
   * update carries. Without it, the update carries all of its rows.
   */
  kept?: number[];
}

export interface AgentApi {
  call(app: number, name: string, input: unknown): Promise<Outcome>;
  /** Opens the feed with this id, or changes its query. */
  watch(id: number, app: number, name: string, query: unknown): void;
  unwatch(id: number): void;
  /** Sends the report and every feed's answer again, because the rate limit may have dropped them. */
  resend(): void;
}

export interface PanelApi {
  report(report: unknown): void;
  /** The reply is the acknowledgement. If the agent asks for one, it holds back the feed's next outcome until then. */
  update(id: number, outcome: Outcome, sequence?: Sequence): Promise<void>;
}

export const callTimeoutMs = 15_000;

/** Unless `lastError` is read, Chromium logs why a port closed, even in the page's console. */
export function consumeLastError(runtime: { lastError?: unknown } | undefined): unknown {
  return runtime?.lastError;
}
