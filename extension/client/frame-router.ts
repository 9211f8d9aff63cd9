import { type Signal, signal } from '@preact/signals';
import type { FromPanel, Refusal, ToPanel } from '../protocol/transport.ts';
import { readEnvelope } from './envelope.ts';
import { createFrames, type Frames } from './frames.ts';
import { type FrameChannel, openFrameChannel } from './frame-channel.ts';

/** Turns the messages of a port into apps. It uses no browser API, so the command's report runs it in Node. */
export interface FrameRouter extends Pick<Frames, 'apps' | 'hasUnreachableApp'> {
  /** Why a message from the page was last refused. */
  refusal: Signal<Refusal | undefined>;
  receive(message: ToPanel): void;
  /** The port has closed. */
  suspend(): void;
}

export function createFrameRouter(post: (message: FromPanel) => void): FrameRouter {
  const frames = createFrames();
  const refusal = signal<Refusal | undefined>();
  const lines = new Map<number, FrameChannel>();

  function join({ line: number, frameId, url }: ToPanel & { type: 'joined' }): void {
    const line: FrameChannel = openFrameChannel(
      (text) => lines.get(number) === line && post({ type: 'text', line: number, text }),
      (report) => lines.get(number) === line && frames.report({ frameId, url, line }, report),
    );
    lines.set(number, line);
  }

  function receive(message: ToPanel): void {
    const line = lines.get(message.line);
    if (message.type === 'joined') join(message);
    else if (message.type === 'refused') {
      refusal.value = message.why;
      line?.recover();
    } else if (message.type === 'text') {
      const envelope = readEnvelope(message.text);
      if (envelope) line?.receive(envelope);
      else refusal.value = 'malformed';
    } else if (line) {
      lines.delete(message.line);
      line.close();
      frames.remove(line);
    }
  }

  function suspend(): void {
    for (const line of lines.values()) line.close();
    lines.clear();
    frames.suspend();
  }

  return { apps: frames.apps, hasUnreachableApp: frames.hasUnreachableApp, refusal, receive, suspend };
}
