import { batch, computed, type ReadonlySignal, type Signal, signal } from '@preact/signals';
import type { AwaitedApp, FrameReport } from '../protocol/app.ts';
import type { Fault } from '../protocol/faults.ts';
import { limits } from '../protocol/limits.ts';
import { type AppClient, createAppClient } from './app-client.ts';
import type { FrameChannel } from './frame-channel.ts';

/** An error in an agent's own code. */
export interface FrameFault extends Fault {
  isInIframe: boolean;
}

interface Frame {
  agent: number;
  /** The frame's apps share this signal. It is empty while the frame is disconnected. */
  channel: Signal<FrameChannel | undefined>;
  apps: AppClient[];
  hasUnreachableApp: boolean;
  awaitedApp: AwaitedApp | undefined;
  faults: FrameFault[];
}

/** What the agents of a tab's frames have reported. The top frame comes first in each list. */
export interface Frames {
  apps: ReadonlySignal<AppClient[]>;
  /** Whether some frame has an app that can be inspected only after a reload. */
  hasUnreachableApp: ReadonlySignal<boolean>;
  /** An app that was there before a reload, and has not booted again. */
  awaitedApp: ReadonlySignal<AwaitedApp | undefined>;
  /** The limit on faults applies to all frames together, because a page can add any number of frames. */
  faults: ReadonlySignal<FrameFault[]>;
  update(sender: { frameId: number; url: string; channel: FrameChannel }, report: FrameReport): void;
  remove(channel: FrameChannel): void;
  /**
   * Marks every frame as disconnected but keeps it for a while, so that a restart of the background worker
   * goes unnoticed.
   */
  suspend(): void;
}

const reconnectTimeoutMs = 5_000;

export function createFrames(): Frames {
  const frames = signal(new Map<number, Frame>());
  const sorted = computed(() => [...frames.value].toSorted(([a], [b]) => a - b).map(([, frame]) => frame));
  let removalTimer: ReturnType<typeof setTimeout> | undefined;
  let lastFeedId = 0;
  const nextFeedId = (): number => ++lastFeedId;

  /** Given `undefined`, this removes the frames that are disconnected. */
  function removeFramesOn(channel: FrameChannel | undefined): void {
    const remaining = new Map(frames.value);
    batch(() => {
      for (const [frameId, frame] of remaining) {
        if (frame.channel.value !== channel) continue;
        frame.channel.value = undefined;
        remaining.delete(frameId);
      }
      frames.value = remaining;
    });
  }

  return {
    apps: computed(() => sorted.value.flatMap((frame) => frame.apps)),
    hasUnreachableApp: computed(() => sorted.value.some((frame) => frame.hasUnreachableApp)),
    awaitedApp: computed(() => sorted.value.find((frame) => frame.awaitedApp)?.awaitedApp),
    faults: computed(() => sorted.value.flatMap((frame) => frame.faults).slice(0, limits.faults)),
    update({ frameId, url, channel }, { agent, apps, hasUnreachableApp, awaitedApp, faults }) {
      const previous = frames.value.get(frameId);
      // Clients stay valid only for as long as the same agent runs in the frame.
      const reusable = previous?.agent === agent ? previous : undefined;
      const channelSignal = reusable?.channel ?? signal<FrameChannel | undefined>();
      const isInIframe = frameId !== 0;
      const frameUrl = isInIframe ? url : undefined;
      const frame: Frame = {
        agent,
        channel: channelSignal,
        apps: apps.map(
          (entry) =>
            reusable?.apps.find((app) => app.id === entry.id) ??
            createAppClient(
              { ...entry, key: `${frameId}:${agent}:${entry.id}`, agent, frameUrl },
              channelSignal,
              nextFeedId,
            ),
        ),
        hasUnreachableApp,
        awaitedApp,
        faults: faults.map((fault) => ({ ...fault, isInIframe })),
      };
      batch(() => {
        if (previous && !reusable) previous.channel.value = undefined;
        channelSignal.value = channel;
        frames.value = new Map(frames.value).set(frameId, frame);
      });
    },
    remove: removeFramesOn,
    suspend() {
      for (const frame of frames.value.values()) frame.channel.value = undefined;
      clearTimeout(removalTimer);
      removalTimer = setTimeout(() => removeFramesOn(undefined), reconnectTimeoutMs);
    },
  };
}
