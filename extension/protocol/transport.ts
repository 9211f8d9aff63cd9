/** The messages on the extension's ports. Pages can write only the `text` of a frame. */

export const ports = { panel: 'panel', frame: 'frame', devtools: 'devtools' } as const;

/** Sent to every frame of a tab while its panel is open. A frame with Ember answers by connecting. */
export const wake = 'wake';

/** Sent to the frame in which "Inspect Ember component" was chosen. */
export const keepClicked = 'keep-clicked';

export const agentFile = 'agent.js';
export const summaryFile = 'summary.js';
export const disableHookFile = 'stand-down.js';

export type Refusal = 'malformed' | 'oversized' | 'too frequent';

export type FromRelay =
  { type: 'text'; text: string } | { type: 'refused'; why: Refusal } | { type: 'inject' };
export type ToRelay = { type: 'text'; text: string } | { type: 'open' } | { type: 'close' };

export type FromPanel = { type: 'attach'; tabId: number } | { type: 'text'; line: number; text: string };

/** A line is one connection to one frame. The background worker numbers them, never the page. */
export type ToPanel = { line: number } & (
  | { type: 'joined'; frameId: number; url: string }
  | { type: 'left' }
  | { type: 'text'; text: string }
  | { type: 'refused'; why: Refusal }
);

/** An answer, or the sentence that takes its place. */
export type Outcome<Answer = unknown> = { answer?: Answer; error?: undefined } | { error: string };

export interface AgentApi {
  call(app: number, name: string, input: unknown): Promise<Outcome>;
  /** Opens the feed with this id, or changes its query. */
  watch(id: number, app: number, name: string, query: unknown): void;
  unwatch(id: number): void;
  /** Says again all that the panel has not taken, after a flood cost some of it. */
  resend(): void;
}

export interface PanelApi {
  report(report: unknown): void;
  /** When it asks for a reply, the agent sends that feed's next outcome only after this has returned. */
  update(id: number, outcome: Outcome): Promise<void>;
}

export const callTimeoutMs = 15_000;

/** Chromium logs the reason why a port closed, in the page's console too, unless it is read. */
export function consumeLastError(runtime: { lastError?: unknown } | undefined): unknown {
  return runtime?.lastError;
}
