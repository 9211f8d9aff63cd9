import { type Signal, signal } from '@preact/signals';
import type { FromPanel, Refusal, ToPanel } from '../protocol/transport.ts';
import { readEnvelope } from './envelope.ts';
import { type FrameChannel, openFrameChannel } from './frame-channel.ts';
import { createFrames, type Frames } from './frames.ts';

/** Turns the messages of a port into apps. It uses no browser API, so the command and the tests can run it in Node. */
export interface FrameRouter extends Pick<Frames, 'apps' | 'hasUnreachableApp' | 'awaitedApp' | 'faults'> {
  /** Why a message from the page was last refused. */
  refusal: Signal<Refusal | undefined>;
  receive(message: ToPanel): void;
  /** Call this when the port has closed. */
  suspend(): void;
}

export function createFrameRouter(post: (message: FromPanel) => void): FrameRouter {
  const frames = createFrames();
  const refusal = signal<Refusal | undefined>();
  const channels = new Map<number, FrameChannel>();

  function addChannel({ channelId, frameId, url }: ToPanel & { type: 'connected' }): void {
    const isOpen = (): boolean => channels.get(channelId) === channel;
    const channel: FrameChannel = openFrameChannel(
      (text) => isOpen() && post({ type: 'text', channelId, text }),
      (report) => isOpen() && frames.update({ frameId, url, channel }, report),
    );
    channels.set(channelId, channel);
  }

  function receive(message: ToPanel): void {
    const channel = channels.get(message.channelId);
    if (message.type === 'connected') addChannel(message);
    else if (message.type === 'refused') {
      refusal.value = message.reason;
      channel?.requestResend();
    } else if (message.type === 'text') {
      const envelope = readEnvelope(message.text);
      if (envelope) channel?.receive(envelope);
      else refusal.value = 'malformed';
    } else if (channel) {
      channels.delete(message.channelId);
      channel.close();
      frames.remove(channel);
    }
  }

  function suspend(): void {
    for (const channel of channels.values()) channel.close();
    channels.clear();
    frames.suspend();
  }

  const { apps, hasUnreachableApp, awaitedApp, faults } = frames;
  return { apps, hasUnreachableApp, awaitedApp, faults, refusal, receive, suspend };
}
