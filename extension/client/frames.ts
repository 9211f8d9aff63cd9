import { batch, computed, type ReadonlySignal, type Signal, signal } from '@preact/signals';
import type { FrameReport } from '../protocol/app.ts';
import { type AppClient, createClient } from './app-client.ts';
import type { FrameChannel } from './frame-channel.ts';

interface Frame {
  agent: number;
  line: Signal<FrameChannel | undefined>;
  apps: AppClient[];
  hasUnreachableApp: boolean;
}

/** The apps of every frame, top frame first. */
export interface Frames {
  apps: ReadonlySignal<AppClient[]>;
  /** Some frame has an app that only a reload can reach. */
  hasUnreachableApp: ReadonlySignal<boolean>;
  report(from: { frameId: number; url: string; line: FrameChannel }, report: FrameReport): void;
  remove(line: FrameChannel): void;
  /** Keeps the frames for a moment, so that a restart of the background worker goes unseen. */
  suspend(): void;
}

const patience = 5_000;

export function createFrames(): Frames {
  const frames = signal(new Map<number, Frame>());
  let deadline: ReturnType<typeof setTimeout> | undefined;

  function removeThose(line: FrameChannel | undefined): void {
    const gone = [...frames.value].filter(([, frame]) => frame.line.value === line);
    batch(() => {
      for (const [, frame] of gone) frame.line.value = undefined;
      frames.value = new Map([...frames.value].filter(([id]) => !gone.some(([goneId]) => goneId === id)));
    });
  }

  return {
    apps: computed(() => [...frames.value].toSorted(([a], [b]) => a - b).flatMap(([, frame]) => frame.apps)),
    hasUnreachableApp: computed(() => [...frames.value.values()].some((frame) => frame.hasUnreachableApp)),
    report({ frameId, url, line }, { agent, apps, hasUnreachableApp }) {
      const known = frames.value.get(frameId);
      const same = known?.agent === agent ? known : undefined;
      const shared = same?.line ?? signal<FrameChannel | undefined>();
      const frameUrl = frameId === 0 ? undefined : url;
      const clients = apps.map(
        (entry) =>
          same?.apps.find((app) => app.id === entry.id) ??
          createClient({ ...entry, key: `${frameId}:${agent}:${entry.id}`, frameUrl }, shared),
      );
      batch(() => {
        if (known && !same) known.line.value = undefined;
        shared.value = line;
        frames.value = new Map(frames.value).set(frameId, {
          agent,
          line: shared,
          apps: clients,
          hasUnreachableApp,
        });
      });
    },
    remove: removeThose,
    suspend() {
      for (const frame of frames.value.values()) frame.line.value = undefined;
      clearTimeout(deadline);
      deadline = setTimeout(() => removeThose(undefined), patience);
    },
  };
}
