import { type Deprecation, mostGroups, mostStacks } from '../../../../extension/protocol/deprecations.ts';
import { clip } from '../../../../extension/protocol/limits.ts';
import { type Frame, isLibrary } from '../../../../extension/protocol/stacks.ts';
import {
  callersAmong,
  watchDeprecations,
  watchFirstDeprecations,
} from '../../../ember/deprecations/watch.ts';
import { type Stop, stopAll } from '../../../ember/patch.ts';
import type { Recorder } from '../../runtime/recording/recording.ts';
import { captureStack, framesOf } from '../stacks/frames.ts';

/** All deprecations with one id or, lacking that, with one message. */
export interface Group extends Deprecation {
  key: string;
  count: number;
  stacks: Map<string, { message: string; count: number; frames: Frame[]; error: Error }>;
}

/** In a single bundle only a source map can tell the app's frames, so this many set a stack apart. */
const tellingFrames = 8;

function signatureOf(frames: Frame[]): string {
  const inApp = frames.findIndex(({ url }) => !isLibrary(url));
  const telling = inApp > 0 ? frames.slice(inApp, inApp + 1) : frames.slice(0, tellingFrames);
  return telling.map(({ url, line, column }) => `${url}:${line}:${column}`).join();
}

/** Returns the group when it is a new one. */
function tally(groups: Map<string, Group>, deprecation: Deprecation): Group | undefined {
  const message = clip(deprecation.message);
  const key = clip(deprecation.id || message);
  const group: Group = groups.get(key) ?? { ...deprecation, message, key, count: 0, stacks: new Map() };
  const error = captureStack(`Deprecation ${key}`);
  const frames = callersAmong(framesOf(error));
  const signature = signatureOf(frames);
  const stack = group.stacks.get(signature);
  if (stack) stack.count++;
  else if (group.stacks.size < mostStacks) group.stacks.set(signature, { message, count: 1, frames, error });
  groups.set(key, group);
  return ++group.count === 1 ? group : undefined;
}

/** What was raised before any app had booted. The first app takes it over. */
let early: { groups: Map<string, Group>; dropped: number; stop: Stop } | undefined;

export const boot = (): { seen: boolean } => ({ seen: false });

function dropOldest(groups: Map<string, Group>): boolean {
  return groups.size > mostGroups && groups.delete(groups.keys().next().value as string);
}

function takeEarly(): typeof early {
  const taken = early;
  early = undefined;
  taken?.stop();
  return taken;
}

export const deprecationRecorder: Recorder<Group> = {
  name: 'deprecations',
  capacity: mostGroups,

  beforeEmber() {
    const stop = watchFirstDeprecations((deprecation) => {
      if (early && tally(early.groups, deprecation) && dropOldest(early.groups)) early.dropped++;
    });
    early = { groups: new Map(), dropped: 0, stop };
    return takeEarly;
  },

  start({ app, shared }, recording) {
    const atBoot = takeEarly();
    if (atBoot && app.build !== 'production') {
      for (const group of atBoot.groups.values()) recording.add(group);
      shared(boot).seen = true;
      recording.dropped += atBoot.dropped;
    }
    const groups = new Map(recording.entries().map((group) => [group.key, group]));
    return stopAll([
      recording.onChange(() => recording.size === 0 && groups.clear()),
      watchDeprecations(app, (deprecation) => {
        const added = tally(groups, deprecation);
        dropOldest(groups);
        if (added) recording.add(added);
        else recording.changed();
      }),
    ]);
  },
};
