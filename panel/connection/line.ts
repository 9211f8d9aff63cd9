import { type BirpcReturn, createBirpc } from 'birpc';
import type { FrameReport } from '../../extension/protocol/app.ts';
import {
  type AgentApi,
  callTimeout,
  type Outcome,
  type PanelApi,
} from '../../extension/protocol/transport.ts';
import type { Envelope } from './envelope.ts';

/** One connection to the agent of one frame. A frame can answer only its own calls and feeds. */
export interface Line {
  agent: BirpcReturn<AgentApi, PanelApi>;
  feeds: Map<number, (outcome: Outcome) => void>;
  receive(envelope: Envelope): void;
  /** A flood takes the agent's own messages with it, so they are asked for again once its second is over. */
  recover(): void;
  close(): void;
}

export function openLine(post: (text: string) => void, onReport: (report: FrameReport) => void): Line {
  const feeds: Line['feeds'] = new Map();
  let receive: (envelope: Envelope) => unknown;

  const api: PanelApi = {
    report: (report) => onReport(report as FrameReport),
    update(id, outcome) {
      feeds.get(id)?.(outcome);
      // The answer is taken once it has been rendered, which Preact does in this task.
      return new Promise((resolve) => setTimeout(resolve));
    },
  };

  const agent = createBirpc<AgentApi, PanelApi>(api, {
    post,
    on: (listener) => void (receive = listener),
    serialize: JSON.stringify,
    eventNames: ['watch', 'unwatch', 'repeat'],
    timeout: callTimeout,
    onTimeoutError() {
      throw new Error('The page did not answer. It may be busy, or paused in the debugger.');
    },
  });

  return {
    agent,
    feeds,
    receive: (envelope) => void receive(envelope),
    recover: () => void setTimeout(() => agent.$closed || void agent.repeat(), 1_000),
    close: () => agent.$close(new Error('The connection to the page was lost.')),
  };
}
