import { type BirpcReturn, createBirpc } from 'birpc';
import type { FrameReport } from '../protocol/app.ts';
import {
  type AgentApi,
  callTimeoutMs,
  type Outcome,
  type PanelApi,
  type Sequence,
} from '../protocol/transport.ts';
import type { Envelope } from './envelope.ts';

/** One connection to the agent of one frame. A frame can answer only its own calls and feeds. */
export interface FrameChannel {
  agent: BirpcReturn<AgentApi, PanelApi>;
  feeds: Map<number, (outcome: Outcome, sequence?: Sequence) => void>;
  receive(envelope: Envelope): void;
  /**
   * The rate limit also drops the agent's real messages, so this asks for them again when the limit's period
   * has ended.
   */
  requestResend(): void;
  close(): void;
}

export function openFrameChannel(
  post: (text: string) => void,
  onReport: (report: FrameReport) => void,
): FrameChannel {
  const feeds: FrameChannel['feeds'] = new Map();
  let resendTimer: ReturnType<typeof setTimeout> | undefined;
  let receive: (envelope: Envelope) => unknown;

  const api: PanelApi = {
    report: (report) => onReport(report as FrameReport),
    update(id, outcome, sequence) {
      feeds.get(id)?.(outcome, sequence);
      // Preact renders the answer in this task, so the acknowledgement goes out after the render.
      return new Promise((resolve) => setTimeout(resolve));
    },
  };

  const agent = createBirpc<AgentApi, PanelApi>(api, {
    post,
    on: (listener) => void (receive = listener),
    serialize: JSON.stringify,
    eventNames: ['watch', 'unwatch', 'resend'],
    timeout: callTimeoutMs,
    onTimeoutError() {
      throw new Error('The page did not answer. It may be busy, or paused in the debugger.');
    },
  });

  return {
    agent,
    feeds,
    receive: (envelope) => void receive(envelope),
    requestResend() {
      resendTimer ??= setTimeout(() => {
        resendTimer = undefined;
        if (!agent.$closed) void agent.resend();
      }, 1_000);
    },
    close: () => agent.$close(new Error('The connection to the page was lost.')),
  };
}
